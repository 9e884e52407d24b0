import { setImmediate as nextTurn } from 'node:timers/promises';
import { groupBy, type Limits } from '../../../common';
import { parseJson } from '../../../common/json/exact-json';
import { isCovered } from '../../../common/span';
import type { Piece, SplitText } from '../../../common/text/pieces';
import { readJson } from '../../../common/validation/text-size';
import { askedAtEnd } from '../../../detection/dialogue/answers';
import { untrustedText } from '../../../engine/input-guard/screening';
import { isHidden } from '../../../engine/policy/actions';
import type { Handover } from '../../../engine/rehydrate/restore-pieces';
import { Judge } from '../../../engine/transform/judge';
import type { EntityContext } from '../../../engine/transform/transform.schema';
import type { TransformCall, Transformer } from '../../../engine/transform/transformer';
import type { RequestPart } from '../../providers/endpoint';
import { Bookmarks, type StoredBookmark } from './bookmarks';
import type { Remembered } from './find-marked';
import { History, type ReadPart, type SentHistories } from './history';
import { digest, type ProxyMemory } from './memory';
import { asWrittenKey, ModelTurns, type TurnPlace } from './model-turns';
import { RestoredValues } from './restored-values';
import type { SafePart, SafeParts } from './safe-parts';
import type { TokenTable } from './token-table';

const PARTS_AT_ONCE = 200;

/** Thousands of short messages must not keep other requests waiting. */
async function pause(part: number, signal: AbortSignal): Promise<void> {
  if (part % PARTS_AT_ONCE === PARTS_AT_ONCE - 1) await nextTurn();
  signal.throwIfAborted();
}

export interface ConversationParts {
  readonly transformer: Transformer;
  readonly memory: ProxyMemory;
  readonly safeParts: SafeParts;
  readonly limits: Limits;
  readonly sent: SentHistories;
}

/** The last turn of a history that holds signed reasoning, and the tokens that it was written under. */
export interface SignedTurn {
  readonly part: RequestPart;
  readonly bookmark: StoredBookmark;
}

/** One request of a conversation, on its way to the model. */
export class Conversation {
  /** Of every token that the model reads, by token. */
  readonly context = new Map<string, EntityContext>();
  private readonly turns: ModelTurns;
  private readonly bookmarks: Bookmarks;
  private readonly restored: RestoredValues;
  private readonly scope: string;
  private history?: History;
  private hasSignatures = false;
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
    private readonly owner: string,
  ) {
    this.meaningsSeen = table.meanings;
    this.turns = new ModelTurns(parts.memory);
    this.bookmarks = new Bookmarks(parts.memory, table, owner, () => this.meaningsSeen);
    this.restored = new RestoredValues(parts.memory, owner);
    // A policy may show one model what it hides from another, so what was safe for one is not reused for the other.
    this.scope = digest(owner, call.policy.hash, call.options.context);
  }

  /** Puts what users and tools wrote through the policy's input guard, if it has one. */
  async screen(parts: readonly RequestPart[]): Promise<void> {
    const { screening } = this.call;
    if (!screening) return;
    const texts = parts.filter(({ untrusted }) => untrusted).map((part) => untrustedText(this.read(part)));
    await screening.check(texts.join('\n'));
  }

  /**
   * One after the other, so that a value learned in a later part changes no earlier one.
   * Gives false, and changes no part, if the tokens do not mean at the signed turn what they meant when it was written.
   */
  async protect(parts: readonly RequestPart[], signal: AbortSignal, signed?: SignedTurn): Promise<boolean> {
    const read: ReadPart[] = [];
    for (const [i, part] of parts.entries()) {
      await pause(i, signal);
      read.push({ ...part, source: this.read(part) });
    }
    this.history = new History(read, this.scope);
    const search = await this.restored.searchIn(this.history, this.call.policy.types);
    const unchanged = this.parts.sent.unchangedParts(this.history);
    const texts: string[] = [];
    for (const [i, part] of parts.entries()) {
      await pause(i, signal);
      if (part === signed?.part && this.meaningsSeen !== signed.bookmark.meaningsSeen) return false;
      const safe = await this.safeVersionOf(read[i]!, search && (() => search(i)), i < unchanged);
      this.table.advance(safe);
      texts.push(safe.json);
      if (part.unseenByModel) continue;
      this.meaningsSeen = this.table.meanings;
      if (part.byModel && !parts[i + 1]?.byModel) this.modelTurnsSeen++;
      for (const context of safe.context) this.context.set(context.token, context);
    }
    parts.forEach((part, i) => part.replace(parseJson(texts[i]!)));
    await this.table.settle();
    this.parts.sent.add(this.history, unchanged);
    return true;
  }

  /** Keeps tokens that the model once made up from being given to a value. */
  async reserve(tokens: readonly string[]): Promise<void> {
    if (tokens.length === 0) return;
    this.table.advance(await this.safeVersionOf({ source: this.read({ value: tokens }) }));
    this.meaningsSeen = this.table.meanings;
  }

  /** Notes what the model wrote, for when the client sends it back. */
  noteReply(written: string, restored: string): void {
    this.turns.note(this.placeOfTurn, written, restored);
    this.bookmarks.noteReply(written);
    if (this.hasSignatures && written !== restored) this.turns.noteUnder(asWrittenKey(this.owner, restored), written);
  }

  /** Notes a value that the client gets, so that no later request takes it up in the clear. */
  noteHandover(handover: Handover): void {
    this.restored.note(handover);
  }

  /** Lets a later request go on from the response with this id. */
  bookmark(responseId: string): Promise<void> {
    return this.bookmarks.add(responseId);
  }

  /** Lets a request that brings one of them back find today's tokens. */
  noteSignatures(signatures: readonly string[]): void {
    this.hasSignatures ||= signatures.length > 0;
    this.bookmarks.noteSignatures(signatures);
  }

  /** Call it before the client gets what has been restored, since it may send that back at once. */
  async saveNotes(): Promise<void> {
    await this.restored.save(this.history!);
    await this.turns.save();
    await this.bookmarks.update();
  }

  private get placeOfTurn(): TurnPlace {
    return { meanings: this.scope + this.meaningsSeen, number: this.modelTurnsSeen };
  }

  private read({ value, carriesText }: Pick<RequestPart, 'value' | 'carriesText'>): SplitText {
    return readJson(value, 'a message', this.parts.limits, carriesText);
  }

  private async safeVersionOf(
    { source: read, byModel = false }: ReadPart,
    search?: () => Promise<readonly Remembered[]>,
    isUnchanged = false,
  ): Promise<SafePart> {
    const { memory, safeParts } = this.parts;
    const { table } = this;
    const source = { ...read, asked: this.asked };
    this.asked = askedAtEnd(source.pieces) ?? this.asked;
    const layout = source.pieces.map(({ leaf }) => leaf?.start);
    const turn = byModel && this.modelTurnsSeen;
    const key = digest('part', this.scope, table.position, turn, layout, source.text, ...source.asked);
    const cached = safeParts.get(key);
    if (cached && (isUnchanged || !search)) return cached;

    const note = !cached && table.isShared ? (await memory.get([key])).get(key) : undefined;
    let safe = note === undefined ? cached : (JSON.parse(note) as SafePart);
    const values = (await search?.()) ?? [];
    if (!safe || values.some((value) => this.shows(safe!, value))) {
      safe = await this.protectUncached(source, byModel, values);
      if (table.isShared) await memory.put(new Map([[key, JSON.stringify(safe)]]));
    }
    safeParts.set(key, safe);
    return safe;
  }

  /** Whether a part that was protected earlier shows a value that the policy hides. */
  private shows({ hidden }: SafePart, value: Remembered): boolean {
    if (!hidden || isCovered(hidden, value.piece.spanAt(0, value))) return false;
    const { policy, options } = this.call;
    const judge = new Judge(policy, { ...options.context, language: this.table.session.settings.language });
    return isHidden(judge.judge(value, value.piece.text));
  }

  private async protectUncached(source: SplitText, byModel: boolean, values: readonly Remembered[]): Promise<SafePart> {
    const verbatim = byModel ? await this.turns.recall(this.placeOfTurn, source) : new Map<Piece, string>();
    const job = await this.parts.transformer.scan({ ...this.call, screening: undefined }, without(source, verbatim));
    const byPiece = groupBy(values, ({ piece }) => piece);
    const scanned = job.scanned.map((each) => ({ ...each, remembered: byPiece.get(each.piece) }));
    return this.table.protect({ ...job, scanned, verbatim });
  }
}

const without = (source: SplitText, strings: ReadonlyMap<Piece, string>): SplitText => ({
  ...source,
  pieces: source.pieces.filter((piece) => !strings.has(piece.ancestorAt(1))),
});
