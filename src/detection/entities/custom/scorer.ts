import type { Span } from '../../../common';
import { normalise } from '../../../common/text/normalise';
import { hashWords } from '../../../common/text/words';
import { mod97, passesLuhn, weightedSum } from '../checksums';
import { typeNameOf } from './custom-types';
import type { CustomEntitySpec } from './entity-spec';
import { ValueList } from './value-list';

const ABA_WEIGHTS = [3, 7, 1, 3, 7, 1, 3, 7, 1];

const compact = (value: string): string => value.replace(/[^a-z\d]/gi, '');

/** The checks that `validator` can name. */
export const VALIDATORS: ReadonlyMap<string, (value: string) => boolean> = new Map([
  ['luhn', (value: string) => /\d/.test(value) && passesLuhn(value)],
  ['mod97', (value: string) => mod97(value) === 1],
  ['iban', (value: string) => mod97(compact(value).slice(4) + compact(value).slice(0, 4)) === 1],
  ['aba', (value: string) => value.replace(/\D/g, '').length === 9 && weightedSum(value, ABA_WEIGHTS) % 10 === 0],
]);

export interface Keys {
  readonly key?: string;
  readonly parentKey?: string;
}

export interface CustomFinding extends Span {
  readonly type: string;
  readonly confidence: number;
}

const DEFAULT_CONFIDENCE = 0.8;
const CONTEXT_BONUS = 0.2;
const LOOK_BACK = 60;
const LOOK_AHEAD = 30;
const MAX_KEY_LENGTH = 100;
const SENTENCE_END = /[.!?]\s|\n/;

const wordsOfKey = (key = ''): string =>
  normalise(key.slice(-MAX_KEY_LENGTH))
    .text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[_-]/g, ' ');

/** Turns a candidate of one entity into a finding, unless the entity's validator rejects it. */
export class Scorer {
  readonly type: string;
  private readonly confidence: number;
  private readonly isValid?: (value: string) => boolean;
  private readonly contextWords?: ValueList;

  constructor({ id, confidence, confidence_floor: floor = 0, validator, context_words: words }: CustomEntitySpec) {
    this.type = typeNameOf(id);
    this.confidence = Math.max(confidence ?? DEFAULT_CONFIDENCE, floor);
    this.isValid = validator === undefined ? undefined : VALIDATORS.get(validator);
    this.contextWords = words?.length ? ValueList.of([...words, ...words.map(wordsOfKey)]) : undefined;
  }

  score(text: string, { start, end }: Span, keys: Keys): CustomFinding[] {
    if (this.isValid?.(text.slice(start, end)) === false) return [];
    const bonus = this.hasContext(text, start, end, keys) ? CONTEXT_BONUS : 0;
    // Rounded, or 0.7 and 0.2 would fall short of a threshold of 0.9.
    const confidence = Math.min(1, Math.round((this.confidence + bonus) * 1e6) / 1e6);
    return [{ type: this.type, start, end, confidence }];
  }

  private hasContext(text: string, start: number, end: number, { key, parentKey }: Keys): boolean {
    if (!this.contextWords) return false;
    const before = text.slice(Math.max(0, start - LOOK_BACK), start);
    // A stream gives a sentence out before it has seen the next.
    const [after] = text.slice(end, end + LOOK_AHEAD).split(SENTENCE_END);
    const around = [wordsOfKey(parentKey), wordsOfKey(key), before, after].join(' | ');
    return this.contextWords.findIn(around, hashWords(around)).length > 0;
  }
}
