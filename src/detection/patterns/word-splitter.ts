import { CLASS, extendHash, IN_WORD, LOWER, UPPER } from './characters';

/** The numbers of an item: its start, its end, its hash, and the classes of its characters. */
export const ITEM_LENGTH = 4;
/** Beside the classes: the item is a run such as `dateOfBirth` or `line1`, and not one word or number. */
export const MIXED = 16;

const MOST_ITEMS = 512;
const SPACE = 32;

/**
 * Splits a text into runs of letters and digits, and single symbols. This loop calls nothing, so that the compiler
 * keeps it in registers; it is several times as fast as the same loop among the rules.
 */
export class WordSplitter {
  readonly items = new Int32Array(MOST_ITEMS * ITEM_LENGTH);

  /** Lists the items from `from` on, as many as there is room for. Returns how many numbers it wrote. */
  split(text: string, from: number): number {
    const { items } = this;
    const { length } = text;
    const classes = CLASS;
    const inWord = IN_WORD | 0;
    let written = 0;
    for (let i = from; i < length && written < MOST_ITEMS * ITEM_LENGTH;) {
      const first = text.charCodeAt(i);
      const start = i++;
      if (first === SPACE) continue;
      let kinds = classes[first]!;
      let hash = first;
      let after = 0;
      if (kinds & inWord) {
        let laterKinds = 0;
        for (hash = extendHash(0, first); i < length; i++) {
          after = text.charCodeAt(i);
          const kind = classes[after]!;
          if ((kind & inWord) === 0) break;
          laterKinds |= kind;
          hash = extendHash(hash, after);
        }
        if (laterKinds & ~kinds) kinds |= laterKinds | (kinds === UPPER && laterKinds === LOWER ? 0 : MIXED);
      }
      items[written] = start;
      items[written + 1] = i;
      items[written + 2] = hash;
      items[written + 3] = kinds;
      written += ITEM_LENGTH;
      if (after === SPACE) i++;
    }
    return written;
  }
}
