import { CoatcheckError, invalidInput, type Caller } from '../../../common';
import { NO_CONTENT, Session, uuidV7 } from '../../../engine/session/session';
import { decodeSession } from '../../../engine/session/session-codec';
import type { TransformOptions } from '../../../engine/transform/transform.schema';
import type { TransformCall } from '../../../engine/transform/transformer';
import type { RequestPart } from '../../providers/endpoint';
import { signaturesIn } from '../../providers/wire/signatures';
import { findBookmark, hasBookmarks, type StoredBookmark } from './bookmarks';
import { Conversation, type ConversationParts, type SignedTurn } from './conversation';
import { digest } from './memory';
import { undoRestoringOfSignedTexts } from './model-turns';
import { ReplayedTable, StoredTable, type Bookmark } from './token-table';

export interface ConversationRequest extends Pick<TransformOptions, 'policy' | 'context'> {
  readonly caller: Caller;
  /** The credential's own id. */
  readonly owner: string;
  /** From `X-Coatcheck-Session`. */
  readonly name?: string;
  /** See `Endpoint.continues`. */
  readonly continues: readonly string[];
}

const MAX_SIGNATURES = 16;

const isExpiry = (error: unknown): boolean =>
  error instanceof CoatcheckError && error.code === 'GUARDAI_SESSION_EXPIRED';

const unknownResponse = (): CoatcheckError =>
  invalidInput(
    'previous_response_id or a compaction block is unknown here, or has expired. Send the whole conversation.',
  );

/** Finds the tokens that a request goes on from. */
export class Conversations {
  constructor(
    private readonly parts: ConversationParts,
    private readonly ttlSeconds: number,
  ) {}

  async open(request: ConversationRequest): Promise<Conversation> {
    const [latest, ...earlier] = request.continues;
    // A compaction goes up unscanned, so each must be one that the provider has written.
    if (!(await hasBookmarks(this.parts.memory, request.owner, earlier))) throw unknownResponse();
    if (latest !== undefined) return this.fromBookmark(request, latest);
    return request.name === undefined ? this.replayed(request) : this.named(request, request.name);
  }

  /**
   * Makes the parts safe. If the client has dropped or changed what came before signed reasoning, fresh numbering would
   * give that reasoning's tokens to other people. The conversation that it was written in then takes over.
   */
  async protect(
    request: ConversationRequest,
    opened: Conversation,
    parts: readonly RequestPart[],
    signal: AbortSignal,
  ): Promise<Conversation> {
    const turns = parts.flatMap(({ byModel, value }) => (byModel ? [value] : []));
    await undoRestoringOfSignedTexts(this.parts.memory, request.owner, turns);
    const found = await this.signedTurn(request, parts);
    const signed = found?.bookmark.policy === opened.call.policy.name ? found : undefined;
    if (await opened.protect(parts, signal, signed)) return opened;
    const resumed = await this.resume(request, signed!.bookmark);
    await resumed.protect(parts, signal);
    return resumed;
  }

  /** Only a history that is numbered from its start can lose the meaning of its tokens. */
  private async signedTurn(
    request: ConversationRequest,
    parts: readonly RequestPart[],
  ): Promise<SignedTurn | undefined> {
    if (request.continues.length > 0 || request.name !== undefined) return undefined;
    const part = parts.findLast(({ byModel, value }) => byModel && signaturesIn(value).length > 0);
    const bookmark =
      part && (await findBookmark(this.parts.memory, request.owner, signaturesIn(part.value).slice(0, MAX_SIGNATURES)));
    return bookmark && { part, bookmark };
  }

  private async resume(request: ConversationRequest, bookmark: StoredBookmark): Promise<Conversation> {
    const conversation = await this.resumed({ ...request, policy: bookmark.policy }, bookmark);
    await conversation.reserve(bookmark.madeUp);
    return conversation;
  }

  private async replayed(
    request: ConversationRequest,
    from?: { session: Session; meanings: string },
  ): Promise<Conversation> {
    const { transformer, limits } = this.parts;
    const { caller, policy, context } = request;
    const call = await transformer.begin(caller, { policy, context });
    const settings = {
      mode: 'sealed',
      ttlSeconds: this.ttlSeconds,
      expiresAt: Date.now() + this.ttlSeconds * 1000,
    } as const;
    const session = from?.session ?? new Session(uuidV7(Date.now()), caller.tenant, call.policy.name, settings);
    const table = new ReplayedTable(transformer, call, limits.session_values, session, from?.meanings);
    return new Conversation(this.parts, call, table, request.owner);
  }

  private async stored(request: ConversationRequest, sessionId: string): Promise<Conversation> {
    const call = await this.beginStored(request, sessionId);
    return new Conversation(this.parts, call, new StoredTable(this.parts.transformer, call), request.owner);
  }

  private beginStored({ caller, policy, context }: ConversationRequest, sessionId?: string): Promise<TransformCall> {
    const session = { session_id: sessionId, session_mode: 'stored', ttl_seconds: this.ttlSeconds } as const;
    return this.parts.transformer.begin(caller, { policy, context, ...session });
  }

  /** A name leads to a random session id, and to a new one once that has expired, so no old note fits a new session. */
  private async named(request: ConversationRequest, name: string): Promise<Conversation> {
    const { transformer, memory } = this.parts;
    const key = digest('name', request.owner, name);
    const known = (await memory.get([key])).get(key);
    try {
      if (known !== undefined) return await this.stored(request, await memory.claim(key, known, known));
    } catch (error) {
      if (!isExpiry(error)) throw error;
    }
    const fresh = await transformer.save(await this.beginStored(request), () => NO_CONTENT);
    return this.stored(request, await memory.claim(key, fresh.session_id, known));
  }

  /** The provider holds text with tokens in it. Numbering afresh would give those to other people. */
  private async fromBookmark(request: ConversationRequest, responseId: string): Promise<Conversation> {
    const bookmark = await findBookmark(this.parts.memory, request.owner, [responseId]);
    if (!bookmark) throw unknownResponse();
    if ((request.policy ?? bookmark.policy) !== bookmark.policy) {
      throw invalidInput(
        `X-Coatcheck-Policy must be left out or be "${bookmark.policy}", as for the previous response.`,
      );
    }
    return this.resume(request, bookmark);
  }

  private resumed(request: ConversationRequest, bookmark: Bookmark): Promise<Conversation> {
    if ('sessionId' in bookmark) {
      return this.stored(request, bookmark.sessionId).catch((error: unknown) => {
        throw isExpiry(error) ? unknownResponse() : error;
      });
    }
    const session = decodeSession(bookmark.encodedSession, request.caller.tenant);
    return this.replayed(request, { session, meanings: bookmark.meanings });
  }
}
