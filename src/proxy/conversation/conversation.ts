import { setImmediate as nextTurn } from 'node:timers/promises';
import { askedAtEnd } from '../../detection/answers';
import { untrustedText } from '../../input-guard/screening';
import type { Limits } from '../../limits';
import { parseJson } from '../../text/exact-json';
import type { Piece, SplitText } from '../../text/pieces';
import type { EntityContext } from '../../transform/transform.schema';
import type { TransformCall, Transformer } from '../../transform/transformer';
import { readJson } from '../../validation/text-size';
import type { RequestPart } from '../endpoint';
import { Bookmarks, type StoredBookmark } from './bookmarks';
import { digest } from './digest';
import type { ProxyMemory } from './memory';
import { ModelTurns, type TurnPlace } from './model-turns';
import type { SafePart, SafeParts } from './safe-parts';
import type { TokenTable } from './token-table';

const PARTS_AT_ONCE = 200;

export interface ConversationParts {
  readonly transformer: Transformer;
  readonly memory: ProxyMemory;
  readonly safeParts: SafeParts;
  readonly limits: Limits;
}

/** The last turn of a history that holds sealed reasoning, and the tokens that it was written under. */
export interface SealedTurn {
  readonly part: RequestPart;
  readonly bookmark: StoredBookmark;
}

/** One request of a conversation, on its way to the model. */
export class Conversation {
  /** Of every token that the model reads, by token. */
  readonly context = new Map<string, EntityContext>();
  private readonly turns: ModelTurns;
  private readonly bookmarks: Bookmarks;
  private readonly scope: string;
  /** What the tokens meant after the last part that the model reads. Its reply stands there in the next request. */
  private meaningsSeen: string;
  private modelTurnsSeen = 0;
  /** The fields that the last message asked for, which tell what the next one holds. */
  private asked: readonly string[] = [];

  constructor(
    private readonly parts: ConversationParts,
    readonly call: TransformCall,
    readonly table: TokenTable,
    /** The credential's own id. Nothing is shared between two of them. */
    owner: string,
  ) {
    this.meaningsSeen = table.meanings;
    this.turns = new ModelTurns(parts.memory);
    this.bookmarks = new Bookmarks(parts.memory, table, owner, () => this.meaningsSeen);
    // A policy may show one model what it hides from another, so what was safe for one is not reused for the other.
    this.scope = digest(owner, call.policy.hash, call.options.context);
  }

  /** Puts what users and tools wrote through the policy's input guard, if it has one. */
  async screen(parts: readonly RequestPart[]): Promise<void> {
    const { screening } = this.call;
    if (!screening) return;
    const texts = parts
      .filter(({ untrusted }) => untrusted)
      .map(({ value, carriesText }) => untrustedText(readJson(value, 'a message', this.parts.limits, carriesText)));
    await screening.check(texts.join('\n'));
  }

  /**
   * One after the other, so that a value learned in a later part changes no earlier one.
   * Gives false, and changes no part, if the tokens do not mean at the sealed turn what they meant when it was written.
   */
  async protect(parts: readonly RequestPart[], signal: AbortSignal, sealed?: SealedTurn): Promise<boolean> {
    const texts: string[] = [];
    for (const [i, part] of parts.entries()) {
      // Thousands of short messages must not keep other requests waiting.
      if (i % PARTS_AT_ONCE === PARTS_AT_ONCE - 1) await nextTurn();
      signal.throwIfAborted();
      if (part === sealed?.part && this.meaningsSeen !== sealed.bookmark.meaningsSeen) return false;
      const safe = await this.safeVersionOf(part);
      this.table.advance(safe);
      texts.push(safe.json);
      if (part.unseenByModel) continue;
      this.meaningsSeen = this.table.meanings;
      if (part.byModel && !parts[i + 1]?.byModel) this.modelTurnsSeen++;
      for (const context of safe.context) this.context.set(context.token, context);
    }
    parts.forEach((part, i) => part.replace(parseJson(texts[i]!)));
    await this.table.settle();
    return true;
  }

  /** Keeps tokens that the model once made up from being given to a value. */
  async reserve(tokens: readonly string[]): Promise<void> {
    if (tokens.length === 0) return;
    this.table.advance(await this.safeVersionOf({ value: tokens }));
    this.meaningsSeen = this.table.meanings;
  }

  /** Notes what the model wrote, for when the client sends it back. */
  noteReply(written: string, restored: string): void {
    this.turns.note(this.placeOfTurn, written, restored);
    this.bookmarks.noteReply(written);
  }

  /** Lets a later request go on from the response with this id. */
  bookmark(responseId: string): Promise<void> {
    return this.bookmarks.add(responseId);
  }

  /** Lets a request that brings one of them back find today's tokens. */
  noteSeals(seals: readonly string[]): void {
    this.bookmarks.noteSeals(seals);
  }

  /** Call it before the client gets what has been restored, since it may send that back at once. */
  async saveNotes(): Promise<void> {
    await this.turns.save();
    await this.bookmarks.update();
  }

  private get placeOfTurn(): TurnPlace {
    return { meanings: this.scope + this.meaningsSeen, number: this.modelTurnsSeen };
  }

  private async safeVersionOf({
    value,
    carriesText,
    byModel = false,
  }: Omit<RequestPart, 'replace'>): Promise<SafePart> {
    const { transformer, memory, safeParts, limits } = this.parts;
    const { table } = this;
    const source = { ...readJson(value, 'a message', limits, carriesText), asked: this.asked };
    this.asked = askedAtEnd(source.pieces) ?? this.asked;
    const layout = source.pieces.map(({ leaf }) => leaf?.start);
    const turn = byModel && this.modelTurnsSeen;
    const key = digest('part', this.scope, table.position, turn, layout, source.text, ...source.asked);
    let safe = safeParts.get(key);
    if (safe) return safe;

    const note = table.isShared ? (await memory.get([key])).get(key) : undefined;
    if (note !== undefined) safe = JSON.parse(note) as SafePart;
    else {
      const verbatim = byModel ? await this.turns.recall(this.placeOfTurn, source) : new Map<Piece, string>();
      const unscreened = { ...this.call, screening: undefined };
      safe = await table.protect({ ...(await transformer.scan(unscreened, without(source, verbatim))), verbatim });
      if (table.isShared) await memory.put(new Map([[key, JSON.stringify(safe)]]));
    }
    safeParts.set(key, safe);
    return safe;
  }
}

const without = (source: SplitText, strings: ReadonlyMap<Piece, string>): SplitText => ({
  ...source,
  pieces: source.pieces.filter((piece) => !strings.has(piece.ancestorAt(1))),
});
