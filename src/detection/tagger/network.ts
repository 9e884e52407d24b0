import { Crf } from './crf';
import { FLOAT_BYTES, Kernel } from './kernel';
import { SIZE, type Model } from './model-file';
import { canBeInName, Kind, type Tokens } from './tokens';
import { CACHE_BYTES, ROW, WordCache } from './word-cache';

/** Room for the weights and the layers' outputs. */
const WORKING_BYTES = 4 << 20;
const HALF_WINDOW = SIZE.window >> 1;
const FIRST_BYTES = SIZE.first * FLOAT_BYTES;

/** Gives each token its chance of each tag. A cheap gate rules out most tokens, and the layers run on the rest. */
export class Network {
  /** The tokens that passed the gate, in order. */
  readonly candidates: Int32Array;
  /** For each candidate, the chance of each tag. */
  readonly chances: Float32Array;
  private readonly kernel = new Kernel(CACHE_BYTES + WORKING_BYTES);
  private readonly cache: WordCache;
  private readonly crf: Crf;
  /** The address of each token's row in the cache, with `SIZE.reach` rows of padding on each side. */
  private readonly rows: Int32Array;
  private readonly gateBias: number;
  private readonly at;

  constructor(model: Model, capacity: number) {
    const { kernel } = this;
    const { weights } = model;
    this.cache = new WordCache(model, kernel);
    this.crf = new Crf(weights.transitions, capacity);
    this.gateBias = weights.gateBias[0]!;
    this.at = {
      firstBias: kernel.store(weights.firstBias),
      firstToSecond: kernel.store(weights.firstToSecond),
      topicToSecond: kernel.store(weights.topicToSecond),
      secondBias: kernel.store(weights.secondBias),
      secondToTags: kernel.store(weights.secondToTags),
      tagBias: kernel.store(weights.tagBias),
      zeros: kernel.allocate(2 * SIZE.topic),
      topics: kernel.allocate(2 * SIZE.topic),
      firsts: kernel.allocate((capacity + 2) * SIZE.first),
      second: kernel.allocate(SIZE.second),
      scores: kernel.allocate(capacity * SIZE.tags),
      rows: kernel.allocate(capacity + 2 * SIZE.reach),
    };
    this.rows = new Int32Array(kernel.floats.buffer, this.at.rows, capacity + 2 * SIZE.reach).fill(this.cache.edge);
    this.chances = new Float32Array(kernel.floats.buffer, this.at.scores, capacity * SIZE.tags);
    this.candidates = new Int32Array(capacity);
  }

  /** Tags the tokens from `from` on whose gate value, in log odds, is above `gate`. Returns how many those are. */
  tag(text: string, tokens: Tokens, from: number, gate: number): number {
    const { candidates, rows } = this;
    this.cache.findRows(text, tokens, rows, SIZE.reach);
    for (let i = 0; i < SIZE.reach; i++) rows[SIZE.reach + tokens.count + i] = this.cache.edge;
    const count = this.findCandidates(tokens, from, gate);
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && candidates[end] === candidates[end - 1]! + 1) end++;
      this.scoreStretch(candidates[start]!, end - start, this.at.scores + start * SIZE.tags * FLOAT_BYTES);
      this.crf.turnIntoChances(this.chances, start, end);
    }
    return count;
  }

  private findCandidates(tokens: Tokens, from: number, gate: number): number {
    const { rows, candidates } = this;
    const { floats } = this.kernel;
    const needed = gate - this.gateBias;
    let count = 0;
    let kept = 0;
    let hasWord = false;
    for (let i = from; i < tokens.count; i++) {
      const kind = tokens.kind[i]!;
      let sum = 0;
      for (let place = 0; place < SIZE.window; place++) {
        sum += floats[(rows[SIZE.reach + i - HALF_WINDOW + place]! >> 2) + ROW.gate + place]!;
      }
      if (sum > needed && canBeInName(kind)) {
        candidates[count++] = i;
        hasWord ||= kind === Kind.Word;
        if (hasWord) kept = count;
      } else {
        // A stretch of numbers and punctuation alone is no name.
        count = kept;
        hasWord = false;
      }
    }
    return kept;
  }

  /** Where the address of a token's row is kept. */
  private rowAt(token: number): number {
    return this.at.rows + (SIZE.reach + token) * FLOAT_BYTES;
  }

  private scoreStretch(start: number, length: number, scores: number): void {
    const { at } = this;
    const { run } = this.kernel;
    for (let i = -1 - HALF_WINDOW; i <= length + HALF_WINDOW; i++)
      this.cache.complete(this.rows[SIZE.reach + start + i]!);
    for (let i = -1; i <= length; i++) {
      const first = at.firsts + (i + 1) * FIRST_BYTES;
      run.copy(first, SIZE.first, at.firstBias);
      run.addRows(
        first,
        SIZE.first,
        this.rowAt(start + i - HALF_WINDOW),
        SIZE.window,
        ROW.first * FLOAT_BYTES,
        FIRST_BYTES,
      );
      run.rectify(first, SIZE.first);
    }
    for (let i = 0; i < length; i++, scores += SIZE.tags * FLOAT_BYTES) {
      run.copy(at.topics, 2 * SIZE.topic, at.zeros);
      run.addRows(at.topics, SIZE.topic, this.rowAt(start + i - SIZE.reach), SIZE.reach, ROW.topic, 0);
      run.addRows(
        at.topics + SIZE.topic * FLOAT_BYTES,
        SIZE.topic,
        this.rowAt(start + i + 1),
        SIZE.reach,
        ROW.topic,
        0,
      );
      run.copy(at.second, SIZE.second, at.secondBias);
      run.addProduct(at.second, SIZE.second, at.topics, 2 * SIZE.topic, at.topicToSecond);
      run.addProduct(
        at.second,
        SIZE.second,
        at.firsts + i * FIRST_BYTES,
        SIZE.secondWindow * SIZE.first,
        at.firstToSecond,
      );
      run.rectify(at.second, SIZE.second);
      run.copy(scores, SIZE.tags, at.tagBias);
      run.addProduct(scores, SIZE.tags, at.second, SIZE.second, at.secondToTags);
    }
  }
}
