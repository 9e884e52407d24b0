import type { IncomingHttpHeaders } from 'node:http';
import { invalidInput, type Caller, type Limits } from '../../common';
import { stringifyJson } from '../../common/json/exact-json';
import { isRecord } from '../../common/validation/request-checker';
import type { PolicyAccess } from '../../engine/policy/policy-access';
import type { Rehydrator } from '../../engine/rehydrate/rehydrator';
import { instructionsFor } from '../../engine/transform/entity-context';
import type { ProxySettings } from '../config/settings.schema';
import type { Endpoint, EventRestorer, InlineImage, JsonObject } from '../providers/endpoint';
import { baseUrlVariable, type Provider } from '../providers/provider';
import type { Upstream } from '../providers/upstream/upstream';
import { upstreamFailed, type SseEvent, type UpstreamReply } from '../providers/upstream/upstream-reply';
import { INSTRUCTION } from '../providers/wire/guidance';
import { dataOf } from '../providers/wire/json';
import { mayHoldSignature, signaturesIn } from '../providers/wire/signatures';
import type { DataKey } from '../storage/database';
import type { Conversation } from './conversation/conversation';
import type { Conversations } from './conversation/conversations';
import { digest } from './conversation/memory';
import { Reply } from './conversation/reply';
import { headersForClient, headersForProvider, keyHeadersOf, optionsOf, type ProxyOptions } from './headers';
import type { ImageRedactor } from './image-redactor';
import { parseReply, passedError } from './provider-reply';

export interface ProxyParts {
  readonly upstreams: ReadonlyMap<Provider, Upstream>;
  readonly conversations: Conversations;
  readonly images: ImageRedactor;
  readonly policies: PolicyAccess;
  readonly rehydrator: Rehydrator;
  readonly settings: ProxySettings;
  readonly limits: Limits;
  readonly key: Pick<DataKey, 'hash'>;
}

export interface ProxyRequest {
  readonly provider: Provider;
  /** Below the provider's base URL, with its checked query. */
  readonly path: string;
  readonly caller: Caller;
  readonly credentialId: string;
  readonly headers: IncomingHttpHeaders;
  /** Aborts when the client leaves. */
  readonly signal: AbortSignal;
}

export interface WholeResponse {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly json: string;
}

export interface StreamedResponse extends Pick<EventRestorer, 'failure'> {
  readonly headers: IncomingHttpHeaders;
  /** It throws if the stream breaks. Leaving it early ends the call to the provider. */
  readonly events: AsyncIterable<SseEvent>;
}

/** Protects a request, sends it to the provider, and restores the reply. */
export class LlmProxy {
  constructor(private readonly parts: ProxyParts) {}

  /** For the model list, which holds nobody's text. */
  async list(request: ProxyRequest): Promise<WholeResponse> {
    return this.asItIs(request, await this.send(request));
  }

  async relay(request: ProxyRequest, endpoint: Endpoint, body: unknown): Promise<WholeResponse | StreamedResponse> {
    this.upstreamOf(request);
    if (!isRecord(body)) throw invalidInput('The body must be a JSON object.');
    const options = optionsOf(request.headers);
    const hashedIds = new Map<string, string>();
    const conversation = await this.protect(request, options, endpoint, body, hashedIds);
    const restorer = new Reply(this.parts.rehydrator, this.parts.limits, conversation, hashedIds, options.channel);

    const reply = await this.send(request, stringifyJson(body));
    if (reply.status >= 400 || !endpoint.restore) return this.asItIs(request, reply);
    const headers = headersForClient(reply.headers);
    // Some compatible servers ignore `stream`, so the reply says what it is.
    if (reply.isEventStream && endpoint.stream) {
      const format = endpoint.stream(restorer);
      const events = restoredEvents(reply, format, restorer, conversation);
      return { headers, events, failure: (error) => format.failure(error) };
    }
    const whole = parseReply(await reply.text());
    conversation.noteSignatures(signaturesIn(whole));
    await endpoint.restore(whole, restorer);
    await conversation.saveNotes();
    return { status: reply.status, headers, json: stringifyJson(whole) };
  }

  async close(): Promise<void> {
    for (const upstream of this.parts.upstreams.values()) await upstream.close();
  }

  /** Makes the body safe, in place. `hashedIds` gets each hash that stands for an id, with that id's tokens. */
  private async protect(
    request: ProxyRequest,
    { policy, session: name, channel }: ProxyOptions,
    endpoint: Endpoint,
    body: JsonObject,
    hashedIds: Map<string, string>,
  ): Promise<Conversation> {
    const { conversations, policies, settings } = this.parts;
    const { images = 'refuse', other_content = 'refuse', instruction = true, hints = false } = settings;
    const { caller, provider } = request;
    const toRedact: InlineImage[] = [];
    const hashId = (id: string, safe: string): string => {
      const hash = this.parts.key.hash(['caller id', caller.tenant, id]).toString('hex');
      hashedIds.set(hash, safe);
      return hash;
    };
    const parts = endpoint.parts(body, { images: images === 'redact' ? toRedact : images, other_content, hashId });
    const context = { provider: provider.name, model: typeof body.model === 'string' ? body.model : undefined };
    const continues = endpoint.continues?.(body) ?? [];
    const owner = ownerOf(request);
    const opening = { caller, owner, policy, context, name, continues };
    let conversation = await conversations.open(opening);
    policies.channelFor(caller, conversation.call.policy, channel);
    // Embeddings and token counts have no reply in words, so there is nothing to steer.
    if (endpoint.restore) await conversation.screen(parts);
    for (const image of toRedact) {
      request.signal.throwIfAborted();
      await this.parts.images.redact(image, conversation.call, owner);
    }
    conversation = await conversations.protect(opening, conversation, parts, request.signal);
    endpoint.guide?.(body, {
      instruction: instruction ? INSTRUCTION : undefined,
      hints: (hints && instructionsFor([...conversation.context.values()])) || undefined,
    });
    return conversation;
  }

  private upstreamOf({ provider }: ProxyRequest): Upstream {
    const upstream = this.parts.upstreams.get(provider);
    if (upstream) return upstream;
    throw invalidInput(
      `This proxy has no provider yet. Set llm.${provider.name}.base_url (${baseUrlVariable(provider)}).`,
    );
  }

  private send(request: ProxyRequest, json?: string): Promise<UpstreamReply> {
    const upstream = this.upstreamOf(request);
    const headers = headersForProvider(request.provider, request.headers, upstream.settings.api_key === undefined);
    return upstream.send({ path: request.path, headers, json, signal: request.signal });
  }

  private async asItIs(request: ProxyRequest, reply: UpstreamReply): Promise<WholeResponse> {
    const { status } = reply;
    const text = await reply.text();
    const { api_key: ownKey } = this.upstreamOf(request).settings;
    if (status < 400 && !/^\s*[[{]/.test(text)) throw upstreamFailed("The provider's reply is not JSON.");
    const json = status < 400 ? text : passedError(request.provider, status, text, ownKey);
    return { status, headers: headersForClient(reply.headers), json };
  }
}

/** With no `auth`, the key that a client brings is all that tells it from the next one. */
const ownerOf = ({ provider, caller, credentialId, headers }: ProxyRequest): string =>
  caller.credential === undefined
    ? digest(credentialId, ...keyHeadersOf(provider).map((name) => headers[name]))
    : credentialId;

async function* restoredEvents(
  reply: UpstreamReply,
  format: EventRestorer,
  restorer: Reply,
  conversation: Conversation,
): AsyncGenerator<SseEvent> {
  const onceNoted = async (restoring: Promise<SseEvent[]>): Promise<SseEvent[]> => {
    const events = await restoring;
    await conversation.saveNotes();
    return events;
  };
  try {
    for await (const event of reply.events()) {
      if (mayHoldSignature(event.data)) conversation.noteSignatures(signaturesIn(dataOf(event)));
      yield* await onceNoted(format.next(event));
    }
    yield* await onceNoted(format.end());
  } finally {
    restorer.abandon();
  }
}
