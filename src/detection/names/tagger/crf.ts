import { SIZE } from './model-file';

export const NAME_TYPES = ['person', 'company', 'location'] as const;
export type NameType = (typeof NAME_TYPES)[number];

export const OUTSIDE = 0;
/** Named things that are not ours to find, such as products, works and nationalities. */
export const OTHER_THING = 1;

/** The tag of the first token of a name, by the index of its type. The next tag marks the tokens after it. */
export const beginTag = (typeIndex: number): number => 2 + 2 * typeIndex;

const TAGS = SIZE.tags;

/** The forward-backward pass of a linear-chain CRF, over a stretch that lies between two tokens outside any name. */
export class Crf {
  private readonly steps: Float64Array;
  private readonly forward: Float64Array;
  private readonly backward = new Float64Array(TAGS);
  private readonly ahead = new Float64Array(TAGS);

  constructor(transitions: Float32Array, capacity: number) {
    this.steps = Float64Array.from(transitions, Math.exp);
    this.forward = new Float64Array(capacity * TAGS);
  }

  /** Replaces the scores of tokens `start` up to `end` with the probability of each tag. Scores lie within ±32. */
  toProbabilities(values: Float32Array, start: number, end: number): void {
    this.goForward(values, start, end);
    const { steps, forward, backward, ahead } = this;
    for (let tag = 0; tag < TAGS; tag++) backward[tag] = steps[tag * TAGS + OUTSIDE]!;
    for (let at = (end - 1) * TAGS; at >= start * TAGS; at -= TAGS) {
      let total = 0;
      for (let tag = 0; tag < TAGS; tag++) total += forward[at + tag]! * backward[tag]!;
      for (let tag = 0; tag < TAGS; tag++) {
        const share = backward[tag]! / total;
        ahead[tag] = values[at + tag]! * share;
        values[at + tag] = forward[at + tag]! * share;
      }
      if (at === start * TAGS) break;
      for (let tag = 0; tag < TAGS; tag++) {
        let sum = 0;
        for (let next = 0; next < TAGS; next++) sum += steps[tag * TAGS + next]! * ahead[next]!;
        backward[tag] = sum;
      }
    }
  }

  /** Leaves the exponents of the scores in `values`. */
  private goForward(values: Float32Array, start: number, end: number): void {
    const { steps, forward } = this;
    for (let at = start * TAGS; at < end * TAGS; at += TAGS) {
      let total = 0;
      for (let tag = 0; tag < TAGS; tag++) {
        let sum = 0;
        if (at === start * TAGS) sum = steps[OUTSIDE * TAGS + tag]!;
        else for (let last = 0; last < TAGS; last++) sum += forward[at - TAGS + last]! * steps[last * TAGS + tag]!;
        values[at + tag] = Math.exp(values[at + tag]!);
        total += forward[at + tag] = sum * values[at + tag]!;
      }
      for (let tag = 0; tag < TAGS; tag++) forward[at + tag]! /= total;
    }
  }
}
