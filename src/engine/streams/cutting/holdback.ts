import type { Span } from '../../../common';
import { normalise } from '../../../common/text/normalise';
import type { Piece } from '../../../common/text/pieces';
import { CutInsideValue } from '../../../common/text/rewriter';
import { listedRuns } from '../../../detection/entities/secret/phrase-words';
import { plainValue } from '../../../detection/unwrap/plain-value';
import { endsSentence, OpenValues } from './open-values';
import type { WatchList } from './watch-list';

/** More than a stream holds back. */
const MAX_TAIL = 65_536;
/** Up to this length an open value is looked at again at each cut. Past it, only as it grows by a quarter. */
const SHORT_TAIL = 512;

/** Lets a cut through only once no custom value spans it: a pattern or a listed value may run past a sentence's end. */
export class OpenCustomValues {
  /** The text from where a value may still be under way. */
  private tail = '';
  private tailStart = 0;
  private lookAgainAt = 0;
  private cuts: number[] = [];
  private safeEnd = 0;

  constructor(private readonly openFrom: (text: string) => number) {}

  feed(text: string): void {
    this.tail += text;
  }

  /** The latest of the cuts offered so far that is safe, given the text up to `seen`. */
  latestSafe(cut: number, seen: number): number {
    if (cut > (this.cuts.at(-1) ?? this.safeEnd)) this.cuts.push(cut);
    if (this.cuts.length === 0 || seen < this.lookAgainAt) return this.safeEnd;
    const length = seen - this.tailStart;
    const normalised = normalise(this.tail.slice(0, length));
    const open = this.openFrom(normalised.text);
    const start = open < normalised.text.length ? normalised.toSource({ start: open, end: open + 1 }).start : length;
    const passed = Math.max(start, length - MAX_TAIL);

    this.safeEnd = this.cuts.findLast((each) => each <= this.tailStart + passed) ?? this.safeEnd;
    this.cuts = this.cuts.filter((each) => each > this.safeEnd);
    // One character more stays, for `\b` to see.
    const dropped = Math.max(0, passed - 1);
    this.tail = this.tail.slice(dropped);
    this.tailStart += dropped;
    const held = length - passed;
    this.lookAgainAt = seen + (held > SHORT_TAIL ? held / 4 : 1);
    return this.safeEnd;
  }
}

/** Says how much of a growing text can be judged without the rest. Offsets count from its start. */
export interface Holdback {
  feed(text: string): void;
  /** No value that is still under way begins before this. */
  readonly safeEnd: number;
  /** Up to here, the words are complete. */
  readonly wordsEnd: number;
  /** From here on, there are only plain words. */
  readonly suspectEnd: number;
}

export class HoldNothing implements Holdback {
  safeEnd = 0;
  wordsEnd = 0;
  readonly suspectEnd = 0;

  feed(text: string): void {
    this.wordsEnd = this.safeEnd += text.length;
  }
}

export const HOLD_EVERYTHING: Holdback = { feed: () => undefined, safeEnd: 0, wordsEnd: 0, suspectEnd: Infinity };

/** White space, a character of a script that has none, or a word. */
const PARTS = /([^\S\ufeff])|([\u0e00-\u0eff\u3001-\ud7af])|(?:[^\s\u0e00-\u0eff\u3001-\ud7af]|\ufeff){1,2048}/g;
const TOKEN = /\{\{[a-z_\d]+:[a-z]+_\d{3,7}\}\}/g;
const LONGEST_WORD = 2048;
const SHORTEST_PHRASE = 10;

/** Holds back the last word, and all that may belong to a value of the watch list. */
export class HoldValues implements Holdback {
  safeEnd = 0;
  wordsEnd = 0;
  suspectEnd = 0;
  private readonly values: OpenValues;
  private readonly custom?: OpenCustomValues;
  /** The safe end, as far as built-in values go. */
  private cut = 0;
  private word = '';
  private lastWord = '';
  /** Where the last stretch in which no value was under way ends. */
  private closedEnd = 0;
  /** The latest words, if all are on the list that recovery phrases are made of. */
  private run?: { readonly start: number; words: number };
  private sentenceEnds: number[] = [];

  constructor(private readonly watch: WatchList) {
    this.values = new OpenValues(watch);
    if (watch.openFrom) this.custom = new OpenCustomValues(watch.openFrom);
    if (watch.needsSentences) this.suspectEnd = Infinity;
  }

  feed(text: string): void {
    for (const [part, space, ideograph] of text.matchAll(PARTS)) {
      if (space ?? ideograph) this.endWord();
      if (space) this.readSpace(space);
      else this.word += part;
      if (ideograph) this.endWord();
      else if (this.word.length >= LONGEST_WORD) this.endWord(false);
      if (space ?? ideograph) this.advance(space);
    }
    this.custom?.feed(text);
    this.safeEnd = this.custom?.latestSafe(this.cut, this.wordsEnd) ?? this.cut;
  }

  private readSpace(space: string): void {
    this.wordsEnd++;
    if (space === '\t') this.values.tab();
    if (space === '\n') this.values.endLine();
  }

  private endWord(isComplete = true): void {
    if (this.word === '') return;
    const start = this.wordsEnd;
    this.wordsEnd += this.word.length;
    const text = plainValue(this.word);
    // A token stands for a value, and is none.
    const word = (text.includes('{{') ? text.replace(TOKEN, 'xxxxx') : text) + (isComplete ? '' : '0');
    this.word = '';
    const isSuspect = this.values.word(word);
    if (this.watch.hasPhrases) this.followRun(word, start);
    if (isSuspect) this.suspectEnd = Math.max(this.suspectEnd, this.wordsEnd);
    this.lastWord = word;
  }

  private followRun(word: string, start: number): void {
    if (!/\p{L}/u.test(word)) return;
    // After a full stop, only a numbered list goes on.
    if (/\p{L}[.:?!]$/u.test(this.lastWord)) this.endRun();
    const listed = listedRuns(word, 0, word.length, 1).at(-1)?.at(-1);
    if (listed) (this.run ??= { start, words: 0 }).words++;
    if (!listed || /\p{L}/u.test(word.slice(listed.end))) this.endRun();
    else if (this.watch.trustsFullStops && endsSentence(word) && !/^\d+\W?$/.test(this.lastWord)) this.endRun();
  }

  private endRun(): void {
    if ((this.run?.words ?? 0) >= SHORTEST_PHRASE) this.suspectEnd = Math.max(this.suspectEnd, this.wordsEnd);
    this.run = undefined;
  }

  private advance(space: string | undefined): void {
    if (!this.values.isOpen) this.closedEnd = this.wordsEnd;
    const end = Math.min(this.closedEnd, this.run?.start ?? Infinity);
    if (!this.watch.needsSentences) {
      this.cut = end;
      return;
    }
    const ends = this.sentenceEnds;
    // While a value stays open, the first and the last are all that can matter.
    if (space === '\n' || endsSentence(this.lastWord)) ends[Math.min(ends.length, 8)] = this.wordsEnd;
    while (ends.length > 0 && ends[0]! <= end) this.cut = ends.shift()!;
  }
}

/**
 * A secret that is given as a JSON list is found item by item, and its rest is not recognised without its start.
 * So a window must not end at the comma after such an `item`.
 */
export function assertListNotCut(piece: Piece, item: Span | undefined, window: Span): void {
  if (!item || typeof piece.leaf?.node.step !== 'number') return;
  const { start, end } = piece.spanAt(0, item);
  if (/^"?\s*,$/.test(piece.ancestorAt(0).text.slice(end, window.end + 1))) throw new CutInsideValue(start);
}
