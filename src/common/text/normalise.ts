import { applyEdits, firstEndingAfter, movedTo, type Edit, type Span } from '../span';

/** A stretch of the normalised text that has another length in the source. */
interface Shift extends Span {
  readonly sourceStart: number;
  readonly sourceEnd: number;
}

const NO_SHIFTS: readonly Shift[] = [];

/** Text as detectors see it, with the way back to the text as typed. */
export class NormalisedText {
  constructor(
    readonly text: string,
    private readonly shifts: readonly Shift[] = NO_SHIFTS,
  ) {}

  /** The same stretch in the source. Invisible characters at its edges stay outside. */
  toSource<T extends Span>(span: T): T {
    return this.shifts.length === 0 ? span : movedTo(span, this.placeOf(span));
  }

  /** As `toSource`, without copying the span's other fields. */
  placeOf({ start, end }: Span): Span {
    return { start: this.sourceOf(start).start, end: this.sourceOf(end - 1).end };
  }

  private sourceOf(offset: number): Span {
    const index = firstEndingAfter(this.shifts, offset);
    const within = this.shifts[index];
    if (within && within.start <= offset) return { start: within.sourceStart, end: within.sourceEnd };
    const before = this.shifts[index - 1];
    const start = before ? offset - before.end + before.sourceEnd : offset;
    return { start, end: start + 1 };
  }
}

/** Makes sorted, disjoint edits, and keeps the way back. */
export function edited(source: string, edits: readonly Edit[]): NormalisedText {
  let growth = 0;
  const shifts = edits.map(({ start, end, text }) => {
    const at = start + growth;
    growth += text.length - (end - start);
    return { start: at, end: at + text.length, sourceStart: start, sourceEnd: end };
  });
  return new NormalisedText(applyEdits(source, edits), shifts);
}

const MAY_CHANGE = /[\u0080-\uffff]|\\u[\da-fA-F]{4}/;
// Logs and JSON Lines spell `ü` as `\u00fc`. Of ASCII, only `@` is commonly written so.
const UNICODE_ESCAPE = /\\u(?:0040|00[a-fA-F][\da-fA-F]|(?!00|[dD][89a-fA-F])[\da-fA-F]{4})/y;
const BACKSLASH = 0x5c;
// Composing a long run of marks takes quadratic time, and no script needs more.
const MAX_MARKS = 8;
const FIRST_MARK = 0x300;

const isMark = (code: number): boolean => (code >= FIRST_MARK && code <= 0x36f) || code === 0x3099 || code === 0x309a;
const isDigit = (code: number): boolean => /\p{Nd}/u.test(String.fromCodePoint(code));

/** Not all of NFKC: that would glue `²` to a number and `™` to a name. */
function foldCharacter(character: string): string {
  if (/\p{Default_Ignorable_Code_Point}/u.test(character)) return '';
  if (/\p{Zs}/u.test(character)) return ' ';
  if (/[\u0085\u2028\u2029]/.test(character)) return '\n';
  if (/[\u2010-\u2013\u2212\ufe63]/.test(character)) return '-';
  if (/[\u2018\u2019\u02bc]/.test(character)) return "'";
  const code = character.codePointAt(0)!;
  if (isDigit(code)) {
    // Unicode lays every script's digits out in runs of ten, from zero.
    let zero = code;
    while (isDigit(zero - 1)) zero--;
    return String((code - zero) % 10);
  }
  if (!/[\p{Lu}\p{Ll}\ufe6b\uff01-\uff5e]/u.test(character)) return character;
  return character.normalize('NFKC');
}

const unchanged = new Uint8Array(0x20000);
const folded = new Map<number, string>();

/** What the code point becomes, or undefined if it stays. */
function foldOf(code: number): string | undefined {
  if (unchanged[code] === 1) return undefined;
  const known = folded.get(code);
  if (known !== undefined) return known;
  const character = String.fromCodePoint(code);
  const fold = foldCharacter(character);
  if (fold !== character) folded.set(code, fold);
  else if (code < unchanged.length) unchanged[code] = 1;
  return folded.get(code);
}

/** Skips what is known to stay, but for its last character, to which a mark may belong. */
function skipUnchanged(source: string, from: number): number {
  let at = from;
  for (; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code < 0x80 ? code === BACKSLASH : code >= FIRST_MARK || unchanged[code] !== 1) break;
  }
  return Math.max(from, at - 1);
}

/** Undoes what can hide a value: full-width forms, invisible characters, decomposed accents, odd dashes and spaces. */
export function normalise(source: string): NormalisedText {
  if (!MAY_CHANGE.test(source)) return new NormalisedText(source);
  const shifts: Shift[] = [];
  let text = '';
  let copied = 0;

  for (let start = 0, end = 0; start < source.length; start = end) {
    start = skipUnchanged(source, start);
    const code = source.codePointAt(start)!;
    end = start + (code > 0xffff ? 2 : 1);
    let replacement = code < 0x80 ? undefined : foldOf(code);
    if (code === BACKSLASH) {
      UNICODE_ESCAPE.lastIndex = start;
      if (UNICODE_ESCAPE.test(source)) {
        end = start + 6;
        const escaped = parseInt(source.slice(start + 2, end), 16);
        replacement = foldOf(escaped) ?? String.fromCharCode(escaped);
      }
    }
    const marksStart = end;
    while (end < source.length && isMark(source.charCodeAt(end)) && end - marksStart < MAX_MARKS) end++;
    if (end > marksStart) {
      replacement = ((replacement ?? source.slice(start, marksStart)) + source.slice(marksStart, end)).normalize('NFC');
    }
    if (replacement === undefined) continue;

    text += source.slice(copied, start);
    if (replacement.length !== 1 || end - start !== 1) {
      shifts.push({ start: text.length, end: text.length + replacement.length, sourceStart: start, sourceEnd: end });
    }
    text += replacement;
    copied = end;
  }
  return new NormalisedText(text + source.slice(copied), shifts);
}

/** The form in which two spellings are compared: lower case, with single spaces. Takes normalised text. */
export const foldSpelling = (text: string): string => text.toLowerCase().replace(/\s{2,}|[^\S ]/g, ' ');
