import { leadingCapitals } from '../entities/rules/label-gap';
import { codeAt, isDigit, isLetter, isUpper, matcher } from '../entities/rules/matching';
import type { AnchorIndex, Minimum } from './anchor-index';
import { CLASS, DIGIT, IDEOGRAPH, IN_WORD, stemEnd } from './characters';
import { PhraseReader } from './phrase-reader';
import type { AnchorListener } from './rule-lists';
import { ITEM_LENGTH, MIXED, WordSplitter } from './word-splitter';

export interface PassListener extends AnchorListener {
  /** A token or mask, in which nothing may be found. */
  placeholder(start: number, end: number): void;
}

const matchToken = matcher(/\{\{[a-z][a-z0-9_]{0,63}:[a-z]{1,16}_\d{3,9}\}\}/);
const matchMask = matcher(/\[(?:[A-Z]{2,16}\d?_){0,5}(?:[A-Z]{2,16}\d?|\d\d)\]/);

const SHORTEST_LONG_WORD = 16;
const SHORTEST_WORD_RUN = 8;
/** Longer runs of letters and digits are data, not identifiers made of words. */
const LONGEST_IDENTIFIER = 40;
const MOST_DIGITS_COUNTED = 16;
const MOST_SEPARATORS = 3;
const [SHAPE_DIGIT, SHAPE_LETTER, SHAPE_REST] = [35, 65, 42];

const SEPARATES_DIGITS = new Uint8Array(128);
for (const separator of ' -./()\r\n>') SEPARATES_DIGITS[separator.charCodeAt(0)] = 1;

function countDigitsAhead(text: string, start: number): number {
  let count = 0;
  for (let i = start, separators = 0; i < text.length && count < MOST_DIGITS_COUNTED; i++) {
    const code = text.charCodeAt(i);
    if (isDigit(code)) {
      count++;
      separators = 0;
    } else if (code >= 128 || !SEPARATES_DIGITS[code] || ++separators > MOST_SEPARATORS) break;
  }
  return count;
}

/** Whether digits and letters alternate as in a hash, in which any label would be chance. */
function isScrambled(text: string, start: number, end: number): boolean {
  let digitRuns = 0;
  for (let i = start + 1; i < end && digitRuns < 2; i++) {
    if (isDigit(text.charCodeAt(i - 1)) && !isDigit(text.charCodeAt(i))) digitRuns++;
  }
  return digitRuns >= 2;
}

/** Reads a text once, and reports every place that some rule waits for. */
export class AnchorPass {
  private readonly splitter = new WordSplitter();
  private readonly phrases: PhraseReader;

  constructor(
    private readonly index: AnchorIndex,
    private readonly listener: PassListener,
  ) {
    this.phrases = new PhraseReader(index.words, listener);
  }

  run(text: string): void {
    const { phrases, splitter } = this;
    const { items } = splitter;
    const { literals } = this.index;
    let runStart = 0;
    let runEnd = 0;
    let runWords = 0;
    phrases.reset();
    for (let done = 0, count; (count = splitter.split(text, done)) > 0;) {
      for (let item = 0; item < count; item += ITEM_LENGTH) {
        const start = items[item]!;
        const end = items[item + 1]!;
        const kinds = items[item + 3]!;
        if (start < done) continue;
        if ((kinds & IN_WORD) === 0) {
          done = this.atSymbol(text, start, text.charCodeAt(start));
          continue;
        }
        done = end;

        const size = end - start;
        if ((kinds & MIXED) === 0 && stemEnd(text, start, end) === end) phrases.word(items[item + 2]!, start, end);
        else if (size <= LONGEST_IDENTIFIER && !isScrambled(text, start, end)) phrases.read(text, start, end);

        const node = literals.step(0, text.charCodeAt(start));
        // No literal that starts a word is a single character, and the second rules out nearly all words.
        if (node !== 0 && literals.step(node, codeAt(text, start + 1)) !== 0) this.followLiterals(text, start, node);
        if (kinds & DIGIT) this.atNumber(text, start, end);
        if (size >= SHORTEST_LONG_WORD) this.atCount(this.index.longWords, size, start, end);

        if (kinds === DIGIT) continue;
        if (size >= 3 && size <= 8) {
          if (runWords++ === 0) runStart = start;
          runEnd = end;
        } else {
          if (runWords >= SHORTEST_WORD_RUN) this.atCount(this.index.wordRuns, runWords, runStart, runEnd);
          runWords = 0;
        }
      }
    }
    if (runWords >= SHORTEST_WORD_RUN) this.atCount(this.index.wordRuns, runWords, runStart, runEnd);
  }

  /** Handles a character outside words, and returns the offset to go on from. */
  private atSymbol(text: string, at: number, code: number): number {
    if (code >= 128) {
      if (CLASS[code] === IDEOGRAPH) this.phrases.word(code, at, at + 1);
      else for (const rule of this.index.symbols.get(code) ?? []) this.listener.anchor(rule, at, at + 1);
      return at + 1;
    }
    if (code === 123 || code === 91) {
      const opensPlaceholder = isLetter(codeAt(text, at + 2));
      const end = opensPlaceholder ? (code === 123 ? matchToken : matchMask)(text, at) : -1;
      if (end > 0) {
        this.listener.placeholder(at, end);
        return end;
      }
    }
    const node = this.index.literals.step(0, code);
    if (node !== 0) this.followLiterals(text, at, node);
    return at + 1;
  }

  private followLiterals(text: string, start: number, firstNode: number): void {
    const { literals } = this.index;
    for (let node = firstNode, end = start + 1; node !== 0; node = literals.step(node, codeAt(text, end++))) {
      literals.fire(node, this.listener, start, end);
    }
  }

  private atNumber(text: string, start: number, end: number): void {
    const before = codeAt(text, start - 1);
    const continuesNumber = (before === 45 || before === 46) && isDigit(codeAt(text, start - 2));
    if (continuesNumber) return;
    const capitals = isUpper(codeAt(text, start - 2)) ? leadingCapitals(text, start) : -1;
    if (capitals >= 0) this.followShapes(text, capitals);
    this.followShapes(text, start);
    if (isDigit(text.charCodeAt(start))) this.atCount(this.index.digits, countDigitsAhead(text, start), start, end);
  }

  private followShapes(text: string, start: number): void {
    const { shapes } = this.index;
    for (let node = 0, end = start; end < text.length;) {
      const code = text.charCodeAt(end++);
      if (code === SHAPE_DIGIT || code === SHAPE_REST) return;
      node = shapes.step(node, isDigit(code) ? SHAPE_DIGIT : isLetter(code) ? SHAPE_LETTER : code);
      if (node === 0) return;
      if ((CLASS[codeAt(text, end)]! & IN_WORD) === 0) shapes.fire(node, this.listener, start, end);
      const rest = shapes.step(node, SHAPE_REST);
      if (rest !== 0) shapes.fire(rest, this.listener, start, end);
    }
  }

  private atCount(minimums: readonly Minimum[], count: number, start: number, end: number): void {
    for (const { rule, least } of minimums) if (count >= least) this.listener.anchor(rule, start, end);
  }
}
