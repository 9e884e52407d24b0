import { randomBytes } from 'node:crypto';
import { invalidInput, type Caller } from '../../common';
import type { SpanUnit } from '../../common/text/offsets';
import { requestChecker } from '../../common/validation/request-checker';
import { readJson } from '../../common/validation/text-size';
import type { Engine } from '../../engine/engine';
import { isHidden, isReversible } from '../../engine/policy/actions';
import { hidingOnly, selectorsOf } from '../../engine/policy/inline';
import type { RedactState } from '../../engine/session/session';
import { bareName } from '../../engine/tokens/token';
import { protect } from '../../engine/transform/protect';
import type { TransformCall } from '../../engine/transform/transformer';
import { cutLike, type RedactedChunk } from './cut-like';
import { dialectType, keyName, referenceOf, STATELESS, storedName } from './names';
import { DEFAULT_PLACEHOLDER, Template } from './placeholder';
import { PlaceholderIssuer } from './placeholder-issuer';
import { RedactRequest, RedactStreamRequest, type RedactOptions, type RedactResponse } from './redact.schema';
import { inlineOf, underInline } from './session-policy';
import { countWithinLimit, splitList } from './text-list';

const TTL_SECONDS = 15 * 60;

const checkRequest = requestChecker(RedactRequest);
const checkStreamRequest = requestChecker(RedactStreamRequest);

type SessionFields = Pick<RedactResponse, 'session' | 'rehydration_key' | 'expires_at'>;

interface Redaction {
  readonly texts: string[];
  readonly entities: RedactResponse['entities'];
  readonly session: SessionFields;
}

const newState = (inline: string | undefined): RedactState => ({
  createdAt: Date.now(),
  hashKey: randomBytes(16).toString('base64'),
  templates: [],
  counts: {},
  characters: 0,
  entities: 0,
  inline,
});

/** The way in, in the redact dialect's terms. */
export class Redactor {
  constructor(private readonly engine: Pick<Engine, 'transformer' | 'sessions' | 'limits'>) {}

  async redact(caller: Caller, body: unknown): Promise<RedactResponse> {
    const started = performance.now();
    const { text, ...options } = checkRequest(body);
    const isList = Array.isArray(text);
    const input = isList ? text : [text];
    const characters = countWithinLimit(input, 'text');
    const { texts, entities, session } = await this.run(caller, input, characters, options, 'codepoint');
    if (!isList) for (const entity of entities) entity.index = undefined;
    const redacted = isList ? texts : texts[0]!;
    return { redacted, text: redacted, ...session, entities, latency_ms: Math.round(performance.now() - started) };
  }

  /** All chunks are in hand, so they are redacted as one text, and no cut can hide a value from detection. */
  async redactChunks(
    caller: Caller,
    body: unknown,
  ): Promise<{ session: SessionFields; chunks: RedactedChunk[]; chars: number }> {
    const { chunks, ...options } = checkStreamRequest(body);
    // A list of empty chunks has no characters, but each costs an event.
    countWithinLimit(
      chunks.map(() => ''),
      'chunks',
    );
    const input = [chunks.join('')];
    const chars = countWithinLimit(input, 'chunks');
    const { texts, entities, session } = await this.run(caller, input, chars, options, 'utf16');
    return { session, chunks: cutLike(chunks, texts[0]!, entities), chars };
  }

  private async run(
    caller: Caller,
    input: string[],
    characters: number,
    options: RedactOptions,
    spanUnit: SpanUnit,
  ): Promise<Redaction> {
    const { transformer, limits } = this.engine;
    const template = new Template(options.placeholder ?? DEFAULT_PLACEHOLDER);
    const source = readJson(input, 'text', limits);
    const { call, inline } = await this.begin(caller, options, spanUnit);
    const { types } = call.policy;
    const job = await transformer.scan(call, source);

    const { response: saved } = await transformer.commit(call, (latest) => {
      const before = latest.settings.redact ?? newState(inline);
      const style = new PlaceholderIssuer(latest, before, template, types, source.pieces);
      const protection = protect({ ...job, style }, latest);
      const hidden = protection.entities.filter(isHidden);
      const written = hidden.filter(isReversible).map(({ token }) => token!);
      style.check(splitList(protection.text, limits).pieces, written);
      const redact = {
        ...style.state,
        locale: options.locale ?? before.locale,
        characters: before.characters + characters,
        entities: before.entities + hidden.length,
      };
      return { ...protection, additions: { ...protection.additions, reserved: style.reserved, redact } };
    });

    return {
      texts: JSON.parse(saved.safe_text) as string[],
      entities: saved.entities.filter(isHidden).map(({ token, type, span, confidence, path }) => {
        const known = types.get(type);
        const name = known ? dialectType(known) : bareName(type).toUpperCase();
        return { token: token!, type: name, span: [span.start, span.end], confidence, index: Number(path!.slice(1)) };
      }),
      session:
        saved.session_state === undefined
          ? { session: storedName(saved.session_id), expires_at: saved.expires_at }
          : { session: STATELESS, rehydration_key: keyName(saved.session_state) },
    };
  }

  private async begin(
    caller: Caller,
    { session, policy: requested, entities, locale }: RedactOptions,
    spanUnit: SpanUnit,
  ): Promise<{ call: TransformCall; inline?: string }> {
    const { transformer, sessions } = this.engine;
    const reference = session && session !== STATELESS ? referenceOf(session) : {};
    const isStateless = session === STATELESS || reference.session_state !== undefined;
    if (!isStateless && !sessions.canStore) {
      throw invalidInput(`session must be "${STATELESS}": this server stores no sessions (session.store is "none").`);
    }
    const call = await transformer.begin(caller, {
      ...reference,
      ...(isStateless
        ? { session_mode: 'sealed' }
        : { session_mode: 'stored', ttl_seconds: Math.min(TTL_SECONDS, sessions.maxTtlSeconds) }),
      policy: typeof requested === 'string' ? requested : undefined,
      locale,
      span_unit: spanUnit,
    });
    const inline = inlineOf(requested, call.policy, call.opened?.session);
    const selectors = entities?.flatMap((name, i) => selectorsOf(name, call.policy.types, `entities[${i}]`));
    const policy = hidingOnly(caller, underInline(caller, call.policy, inline), selectors);
    return { call: { ...call, policy }, inline };
  }
}
