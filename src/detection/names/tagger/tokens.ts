/** What a token is. Only the first three can be part of a name. */
export const Kind = {
  Word: 0,
  Number: 1,
  /** Punctuation that names may hold, as in "Smith & Sons, Inc.". */
  Mark: 2,
  Punctuation: 3,
  LineBreak: 4,
  BlankLine: 5,
  ColumnGap: 6,
  Email: 7,
  Link: 8,
  Code: 9,
  Handle: 10,
  Placeholder: 11,
  Uncased: 12,
  /** The padding before and after a text. */
  Edge: 13,
} as const;

/** How a token is tied to the one before. Hyphens and apostrophes inside a word are not tokens of their own. */
export const Joint = { Space: 0, Glued: 1, Hyphen: 2, Apostrophe: 3 } as const;

/** A longer run of letters is encoded data. */
export const LONGEST_WORD = 40;

export const canBeInName = (kind: number): boolean => kind <= Kind.Mark;

/** A reusable list of tokens. It holds offsets and hashes, never text. */
export class Tokens {
  count = 0;
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly kind: Uint8Array;
  readonly joint: Uint8Array;
  /** Of a word, a hash of its spelling. Of another token, what sets it apart in its kind, such as a number's length. */
  readonly detail: Int32Array;
  /** A second hash of a word, so that two words are not taken for one. */
  readonly check: Int32Array;

  constructor(readonly capacity: number) {
    this.start = new Int32Array(capacity);
    this.end = new Int32Array(capacity);
    this.kind = new Uint8Array(capacity);
    this.joint = new Uint8Array(capacity);
    this.detail = new Int32Array(capacity);
    this.check = new Int32Array(capacity);
  }

  /** Adds a token and returns its end. */
  push(start: number, end: number, kind: number, joint: number, detail = 0, check = 0): number {
    const index = this.count++;
    this.start[index] = start;
    this.end[index] = end;
    this.kind[index] = kind;
    this.joint[index] = joint;
    this.detail[index] = detail;
    this.check[index] = check;
    return end;
  }
}
