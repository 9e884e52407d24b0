/** One scan of one text, as a rule sees it. */
export interface Search {
  readonly text: string;
  /** The caller's country, upper case. */
  readonly country: string | undefined;
  /** The JSON key or column header. If it can serve as a label, `text` starts with `key: `. */
  readonly key: string | undefined;
  /** The furthest offset that the rule has returned in this scan. A rule that reads backwards stops there. */
  readonly readTo: number;
  /** Offers a value of the rule's type. The scanner applies the threshold and settles rival readings. */
  report(start: number, end: number, confidence: number, impersonal?: boolean): void;
}

/** The places in a text at which a rule wants to be called. The scanner finds those of all rules in one pass. */
export interface Anchors {
  /**
   * Words or phrases, whatever their case, accents and joints: `date of birth` also meets `dateOfBirth`,
   * `DATE_OF_BIRTH` and `dateofbirth`, and `password` meets `dbPassword`.
   */
  readonly words?: readonly string[];
  /**
   * Exact ASCII strings, or single other characters. One that starts with a letter or digit must start a word
   * and be longer than that.
   */
  readonly literals?: readonly string[];
  /**
   * Masks in which `#` is a digit, `A` a letter and anything else itself. A last `*` lets anything follow.
   * A digit must come in the first group, or in the second after at most four letters.
   */
  readonly shapes?: readonly string[];
  /** The first group of a number with at least this many digits (16 at most), counted across spaces and `-./()`. */
  readonly digits?: number;
  /** An unbroken run of at least this many letters and digits (16 at least). */
  readonly longWord?: number;
  /** At least this many words in a row of three to eight letters each. Numbers and punctuation may stand between. */
  readonly wordRun?: number;
  /** The whole value, trimmed, under a key that ends in one of these phrases. */
  readonly keys?: readonly string[];
}

/**
 * Looks for a value around the anchor from `start` to `end`. It must read a bounded stretch of text, or else return
 * how far it read: anchors of this rule before the returned offset are skipped, which keeps the scan linear.
 * It returns 0 to skip nothing.
 */
export type Finder = (search: Search, start: number, end: number) => number;

export interface Rule {
  readonly on: Anchors;
  readonly find: Finder;
}

/** A checksum or other test of a value, which it gets as written. */
export type Validator = (value: string) => boolean;
