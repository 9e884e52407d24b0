import { normalise } from '../../../common/text/normalise';
import { extendHash, hashWords } from '../../../common/text/words';
import type { TypeRegistry } from '../../../detection/entities/type-registry';
import { spellingsOf } from '../../../detection/repeats/known-values';
import { plainValue } from '../../../detection/unwrap/plain-value';
import { soughtForms } from '../../../engine/revocation/entry-forms';
import { valueForms } from '../../../engine/revocation/value-forms';
import type { DataKey } from '../../storage/database';
import { scratchSession } from '../draft';
import { isLone, namePartsIn, type Value } from './value';

const MAX_REMEMBERED_WORDS = 100_000;
const SYMBOL_RUN_LENGTH = 6;

interface RememberedWords {
  count: number;
  readonly byCollection: Map<number, Map<number, number>>;
}

const remembered = new WeakMap<DataKey, RememberedWords>();

/** Of a value's pairs of words, the one that the fewest others are likely to share. Gives its place in `words`. */
function sensitivePair(text: string, words: readonly number[]): number {
  if (text.includes('@')) return 0;
  let best = { at: 0, score: 0 };
  for (let at = 0; at + 3 < words.length; at += 3) {
    const pair = text.slice(words[at], words[at + 4]);
    const score = pair.length + 4 * pair.replace(/\D/g, '').length;
    if (score >= best.score) best = { at, score };
  }
  return best.at;
}

/** The forms under which a question or an erasure may name a value. */
export function formsOf(value: Value, types: TypeRegistry): string[] {
  const { stored, sought } = valueForms(value.value, types.get(value.type));
  if (isLone(value)) return [...stored, ...sought];
  return [...stored, ...soughtForms(scratchSession(), { ...value, id: '' }, types)];
}

/** The keyed hashes by which one collection's values are found. Two may collide: what they find is checked. */
export class BlindKeys {
  constructor(
    private readonly key: DataKey,
    private readonly collection: number,
  ) {}

  /** Finds the values that are this word, or have it as a part of their name. Plus one, it marks the start of a pair. */
  word(hash: number): number {
    let all = remembered.get(this.key);
    if (!all || all.count > MAX_REMEMBERED_WORDS)
      remembered.set(this.key, (all = { count: 0, byCollection: new Map() }));
    let words = all.byCollection.get(this.collection);
    if (!words) all.byCollection.set(this.collection, (words = new Map<number, number>()));
    if (!words.has(hash)) {
      words.set(hash, this.of('word', String(hash)));
      all.count++;
    }
    return words.get(hash)!;
  }

  /** Takes the hash of one word, extended by that of the next. */
  pair(hash: number): number {
    return this.of('pair', String(hash));
  }

  /** For a value without a letter or digit. */
  symbols(): number {
    return this.word(-1);
  }

  startOfErased(hash: number): number {
    return this.word(-2 - hash);
  }

  of(kind: 'erased' | 'word' | 'pair' | 'identity' | 'form' | 'name part' | 'outer names', text: string): number {
    return 2 * this.key.hash(['rag value', String(this.collection), kind, text]).readUIntBE(0, 6);
  }

  allOf(value: Value, types: TypeRegistry): number[] {
    const keys = [this.of('identity', value.identity), ...formsOf(value, types).map((form) => this.of('form', form))];
    for (const text of writtenForms(value)) keys.push(...this.inText(text));
    if (value.type === 'person') {
      const parts = namePartsIn(value.value);
      keys.push(...parts.map((part) => this.of('name part', part)));
      if (!isLone(value) && parts.length > 2) keys.push(this.of('outer names', `${parts[0]!} ${parts.at(-1)!}`));
    }
    return [...new Set(keys)];
  }

  private inText(text: string): number[] {
    const words = hashWords(text);
    if (words.length === 0) return text.length < SYMBOL_RUN_LENGTH ? [] : [this.symbols()];
    if (words.length === 3) return [this.word(words[2]!)];
    const at = sensitivePair(text, words);
    return [this.word(words[at + 2]!) + 1, this.pair(extendHash(words[at + 2]!, words[at + 5]!))];
  }
}

export const writtenForms = ({ type, value }: Pick<Value, 'type' | 'value'>): string[] => [
  ...new Set([normalise(value).text, ...spellingsOf(plainValue(value), type)]),
];
