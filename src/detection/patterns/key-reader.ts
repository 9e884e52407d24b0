import { followsHarmlessLabel } from '../entities/rules/surroundings';
import type { AnchorIndex } from './anchor-index';
import { PhraseReader } from './phrase-reader';
import type { PhraseTable } from './phrase-table';

/** What a JSON key or column header means to the rules. */
export interface KeyMeaning {
  /** What to put before the text so that rules see the key as a label. Empty if it would tell them nothing. */
  readonly label: string;
  /** The rules that take the whole value. */
  readonly wholeValueRules: readonly number[];
}

interface Hit {
  readonly rule: number;
  readonly start: number;
  readonly end: number;
}

export const NO_MEANING: KeyMeaning = { label: '', wholeValueRules: [] };

/** Keys that take their meaning from the object around them, as in `passport.number`. */
const VAGUE_KEY = /^(?:id|number|num|no|nr|value|code|\d+)$/i;
/** What may follow the keyword of a key: `phoneNumber`, `address_2`, `Phone(s)`. */
const EMPTY_ENDING = /^(?:[\W_]*(?:number|nummer|num|no|nr|value|s))?[\W_\d]*$/i;
const LONGEST_KEY = 80;
const MOST_REMEMBERED = 2000;

function phrasesIn(key: string, table: PhraseTable): Hit[] {
  const hits: Hit[] = [];
  new PhraseReader(table, { anchor: (rule, start, end) => hits.push({ rule, start, end }) }).read(key, 0, key.length);
  return hits;
}

/** Works out what keys mean, once for each: a table repeats its headers in every row. */
export class KeyReader {
  private readonly known = new Map<string, KeyMeaning>();

  constructor(private readonly index: AnchorIndex) {}

  read(key: string, parentKey: string | undefined): KeyMeaning {
    const phrase = (parentKey && VAGUE_KEY.test(key) ? `${parentKey} ${key}` : key).slice(-LONGEST_KEY);
    let meaning = this.known.get(phrase);
    if (!meaning) {
      if (this.known.size >= MOST_REMEMBERED) this.known.clear();
      this.known.set(phrase, (meaning = this.interpret(phrase)));
    }
    return meaning;
  }

  private interpret(key: string): KeyMeaning {
    const endings = phrasesIn(key, this.index.keys).filter(({ end }) => EMPTY_ENDING.test(key.slice(end)));
    const longest = Math.min(...endings.map(({ start }) => start));
    const label = `${key}: `;
    const matters = phrasesIn(key, this.index.words).length > 0 || followsHarmlessLabel(label, label.length);
    return {
      label: matters ? label : '',
      wholeValueRules: endings.filter(({ start }) => start === longest).map(({ rule }) => rule),
    };
  }
}
