import { Crf } from './crf';
import { Kernel, LINEAR, RECTIFIED, STEPS, VALUE_BYTES } from './kernel';
import { SIZE, type Model } from './model-file';
import { canBeInName, Kind, type Tokens } from './tokens';
import { CACHE_BYTES, TOPIC_FACTOR, WordCache } from './word-cache';

/** Room for the weights and the layers' outputs. */
const WORKING_BYTES = 3 << 20;
const ADDRESS_BYTES = 4;
const { window: WINDOW, reach: REACH, topic: TOPIC, first: FIRST, second: SECOND, tags: TAGS } = SIZE;
const HALF_WINDOW = WINDOW >> 1;
const FIRST_BYTES = FIRST * VALUE_BYTES;

/** Gives each token its probability of each tag. A cheap gate rules out most tokens, and the layers run on the rest. */
export class Network {
  /** The tokens that passed the gate, in order. */
  readonly candidates: Int32Array;
  /** For each candidate, the probability of each tag. */
  readonly probabilities: Float32Array;
  private readonly kernel = new Kernel(CACHE_BYTES + WORKING_BYTES);
  private readonly cache: WordCache;
  private readonly crf: Crf;
  /** The address of each token's row in the cache, with `REACH` rows of padding on each side. */
  private readonly rows: Int32Array;
  /** The address of the share of each token in and around the stretch at hand. */
  private readonly shares: Int32Array;
  private readonly gateBias: number;
  private readonly at;

  constructor(model: Model, capacity: number) {
    const { kernel } = this;
    const { weights } = model;
    this.cache = new WordCache(model, kernel);
    this.crf = new Crf(weights.transitions, capacity);
    this.gateBias = weights.gateBias[0]!;
    this.at = {
      firstBias: kernel.storeValues(weights.firstBias),
      firstToSecond: kernel.storeMatrix(weights.firstToSecond),
      topicToSecond: kernel.storeMatrix(weights.topicToSecond, 1 / TOPIC_FACTOR),
      secondBias: kernel.storeValues(weights.secondBias),
      secondToTags: kernel.storeMatrix(weights.secondToTags),
      tagBias: kernel.storeValues(weights.tagBias),
      zeros: kernel.allocate(TOPIC),
      topics: kernel.allocate(2 * TOPIC),
      firsts: kernel.allocate((capacity + 2) * FIRST),
      second: kernel.allocate(SECOND),
      scores: kernel.allocate(TAGS),
    };
    this.rows = kernel.allocateIntegers(capacity + 2 * REACH).fill(this.cache.edge);
    this.shares = kernel.allocateIntegers(capacity + WINDOW + 1);
    this.probabilities = new Float32Array(capacity * TAGS);
    this.candidates = new Int32Array(capacity);
  }

  /** Tags the tokens from `from` on whose gate value, in log odds, is above `gate`. Returns how many those are. */
  tag(text: string, tokens: Tokens, from: number, gate: number): number {
    const { candidates, rows } = this;
    this.cache.findRows(text, tokens, rows, REACH);
    for (let i = 0; i < REACH; i++) rows[REACH + tokens.count + i] = this.cache.edge;
    const count = this.findCandidates(tokens, from, gate);
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && candidates[end] === candidates[end - 1]! + 1) end++;
      this.runFirstLayer(candidates[start]!, end - start);
      for (let i = start; i < end; i++) this.score(i, i - start);
      this.crf.toProbabilities(this.probabilities, start, end);
    }
    return count;
  }

  private findCandidates(tokens: Tokens, from: number, gate: number): number {
    const { rows, candidates } = this;
    const { values } = this.kernel;
    const needed = Math.floor((gate - this.gateBias) * STEPS) | 0;
    let count = 0;
    let kept = 0;
    let hasWord = false;
    for (let i = from, end = tokens.count; i < end; i++) {
      let sum = 0;
      for (let place = 0; place < WINDOW; place++) {
        sum += values[(rows[REACH - HALF_WINDOW + i + place]! >> 1) + TOPIC + place]!;
      }
      if (sum > needed && canBeInName(tokens.kind[i]!)) {
        candidates[count++] = i;
        hasWord ||= tokens.kind[i] === Kind.Word;
        if (hasWord) kept = count;
      } else {
        // A stretch of numbers and punctuation alone is no name.
        count = kept;
        hasWord = false;
      }
    }
    return kept;
  }

  /** For a stretch of tokens and one more on each side. */
  private runFirstLayer(start: number, length: number): void {
    const { at, rows, shares, cache } = this;
    const { sumRows } = this.kernel.run;
    for (let i = 0; i <= length + WINDOW; i++) shares[i] = cache.shareOf(rows[REACH + start - 1 - HALF_WINDOW + i]!);
    for (let i = 0, window = shares.byteOffset; i < length + 2; i++, window += ADDRESS_BYTES) {
      sumRows(at.firsts + i * FIRST_BYTES, FIRST, at.firstBias, window, WINDOW, FIRST_BYTES, RECTIFIED);
    }
  }

  /** Runs the other layers for a candidate, given its place in its stretch. */
  private score(candidate: number, place: number): void {
    const { at, probabilities } = this;
    const { values, run } = this.kernel;
    const before = this.rows.byteOffset + this.candidates[candidate]! * ADDRESS_BYTES;
    const after = before + (REACH + 1) * ADDRESS_BYTES;
    run.sumRows(at.topics, TOPIC, at.zeros, before, REACH, 0, LINEAR);
    run.sumRows(at.topics + TOPIC * VALUE_BYTES, TOPIC, at.zeros, after, REACH, 0, LINEAR);
    run.layer(at.second, SECOND, at.secondBias, at.topics, 2 * TOPIC, at.topicToSecond, LINEAR);
    const firsts = at.firsts + place * FIRST_BYTES;
    run.layer(at.second, SECOND, at.second, firsts, SIZE.secondWindow * FIRST, at.firstToSecond, RECTIFIED);
    run.layer(at.scores, TAGS, at.tagBias, at.second, SECOND, at.secondToTags, LINEAR);
    for (let tag = 0; tag < TAGS; tag++)
      probabilities[candidate * TAGS + tag] = values[(at.scores >> 1) + tag]! / STEPS;
  }
}
