import { classAt, UPPER } from './characters';
import { beginTag, NAME_TYPES } from './crf';
import { SIZE } from './model-file';
import { typeProbability, type Tagged } from './read-names';
import type { Tokens } from './tokens';

const TYPES = NAME_TYPES.length;
/** Factors on the odds of a person, a company and a place. A missed person costs more than a false alarm. */
const LEANING = [2, 1.3, 1.2] as const;
/** The most that other mentions of a word add to the factor on its odds. */
const REPEAT_WEIGHT = 5;
const SHORTEST_REPEATED = 3;

/** Leans towards recall, and lets the sure mentions of a capitalised word in a block support its doubtful ones. */
export class Reweigher {
  /** A hash table of spellings. Each slot holds 1 plus the first candidate so spelled, or 0. */
  private readonly slots: Uint16Array;
  private readonly firstMention: Uint16Array;
  /** At each first mention, for each type, the support from all mentions. */
  private readonly support: Float32Array;

  constructor(capacity: number) {
    this.slots = new Uint16Array(4 * capacity);
    this.firstMention = new Uint16Array(capacity);
    this.support = new Float32Array(capacity * TYPES);
  }

  reweigh(text: string, tokens: Tokens, tagged: Tagged, count: number): void {
    if (count === 0) return;
    const { probabilities } = tagged;
    this.gatherSupport(text, tokens, tagged, count);
    for (let i = 0; i < count; i++) {
      const at = i * SIZE.tags;
      let total = 1;
      for (let type = 0; type < TYPES; type++) {
        const probability = typeProbability(probabilities, i, type);
        const fromOthers = this.support[this.firstMention[i]! * TYPES + type]! - probability * probability;
        const factor = LEANING[type]! * (1 + REPEAT_WEIGHT * Math.min(fromOthers, 1));
        probabilities[at + beginTag(type)]! *= factor;
        probabilities[at + beginTag(type) + 1]! *= factor;
        total += probability * (factor - 1);
      }
      for (let tag = 0; tag < SIZE.tags; tag++) probabilities[at + tag]! /= total;
    }
  }

  private gatherSupport(text: string, tokens: Tokens, { candidates, probabilities }: Tagged, count: number): void {
    const { slots, support } = this;
    const mask = (2 << (32 - Math.clz32(count))) - 1;
    for (let slot = 0; slot <= mask; slot++) slots[slot] = 0;
    for (let i = 0; i < count; i++) {
      const token = candidates[i]!;
      const start = tokens.start[token]!;
      let first = i;
      if (tokens.end[token]! - start >= SHORTEST_REPEATED && classAt(text, start) === UPPER) {
        const hash = tokens.detail[token]!;
        let slot = hash & mask;
        while (slots[slot] !== 0 && tokens.detail[candidates[slots[slot]! - 1]!] !== hash) slot = (slot + 1) & mask;
        first = (slots[slot] ||= i + 1) - 1;
      }
      this.firstMention[i] = first;
      for (let type = 0; type < TYPES; type++) {
        const probability = typeProbability(probabilities, i, type);
        support[first * TYPES + type] = probability * probability + (first === i ? 0 : support[first * TYPES + type]!);
      }
    }
  }
}
