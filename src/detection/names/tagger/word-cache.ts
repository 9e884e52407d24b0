import { FEATURES_PER_TOKEN, vocabularyIndex, writeFeatures } from './features';
import { LINEAR, RECTIFIED, STEPS, VALUE_BYTES, type Kernel } from './kernel';
import { SIZE, type Model } from './model-file';
import { Joint, Kind, type Tokens } from './tokens';

const SLOT_BITS = 16;
const SLOTS = 2 ** SLOT_BITS;
const MOST_WORDS = SLOTS / 4;
const MOST_SHARES = MOST_WORDS / 2;

/**
 * A row is one line of the processor's cache. It starts with the token's summary: its
 * topic, then its part of the gate for each place in the window. These 32-bit fields follow, where the summary has
 * nothing in use. `SHARE` is 0 until the token stands near a possible name.
 */
const ROW_BYTES = SIZE.summary * VALUE_BYTES;
const DETAIL = 11;
const CHECK = 12;
const FORM = 13;
const SHARE = 14;

/** A token's share of the first layer, for each place in the window. */
const SHARE_LENGTH = SIZE.window * SIZE.first;
/** Topics are kept at this fraction of their size, so that the sum of many stays in range. */
export const TOPIC_FACTOR = 1 / 4;
/** A meaning's bytes are raised by this factor, and their tiny weights keep more of their digits. */
const MEANING_FACTOR = 16;

export const CACHE_BYTES = (MOST_WORDS * (SIZE.summary + SIZE.word) + MOST_SHARES * SHARE_LENGTH) * VALUE_BYTES;

/** Works out once all that depends on one token alone. It is keyed by hashes, and holds no text. */
export class WordCache {
  /** The row of the padding around a text. */
  readonly edge: number;
  /** A hash table of row numbers. Row 0 is the edge's, and marks a free slot. */
  private readonly slots = new Uint16Array(SLOTS);
  private readonly featureRows: Int32Array;
  private readonly at;
  private words = 0;
  private shares = 0;

  constructor(
    private readonly model: Model,
    private readonly kernel: Kernel,
  ) {
    const { weights } = model;
    const wordToSummary = weights.wordToSummary.map((it, i) =>
      i % SIZE.summary < SIZE.topic ? it * TOPIC_FACTOR : it,
    );
    this.at = {
      features: kernel.store(model.features),
      featureScale: kernel.store(weights.featureScale.map((scale) => scale * STEPS)),
      meaningToWord: kernel.storeMatrix(weights.meaningToWord, STEPS / MEANING_FACTOR),
      wordToSummary: kernel.storeMatrix(wordToSummary),
      wordToFirst: kernel.storeMatrix(weights.wordToFirst),
      meaning: kernel.allocate(SIZE.meaning),
      zeros: kernel.allocate(SHARE_LENGTH),
      rows: kernel.allocate(MOST_WORDS * SIZE.summary),
      words: kernel.allocate(MOST_WORDS * SIZE.word),
      shares: kernel.allocate(MOST_SHARES * SHARE_LENGTH),
    };
    this.featureRows = kernel.allocateIntegers(FEATURES_PER_TOKEN);
    this.edge = this.at.rows;
    this.clear();
  }

  /** Writes the address of each token's row, from `rows[offset]` on. They hold until the next call. */
  findRows(text: string, tokens: Tokens, rows: Int32Array, offset: number): void {
    const { count, detail: details, check: checks, kind: kinds, joint: joints } = tokens;
    const { integers } = this.kernel;
    const { slots } = this;
    const firstRow = this.at.rows;
    if (this.words + count > MOST_WORDS || this.shares + count >= MOST_SHARES) this.clear();
    for (let i = 0; i < count; i++) {
      const detail = details[i]!;
      const check = checks[i]!;
      const form = (kinds[i]! << 2) | joints[i]!;
      let slot = Math.imul(detail ^ (form << 20), 0x9e3779b1) >>> (32 - SLOT_BITS);
      for (; ; slot = (slot + 1) & (SLOTS - 1)) {
        if (slots[slot] === 0) this.addToken(slot, text, tokens, i, form);
        const row = (firstRow + slots[slot]! * ROW_BYTES) | 0;
        const at = row >> 2;
        rows[offset + i] = row;
        if (integers[at + DETAIL] === detail && integers[at + CHECK] === check && integers[at + FORM] === form) break;
      }
    }
  }

  /** The address of a row's share of the first layer. */
  shareOf(row: number): number {
    const { integers, run } = this.kernel;
    const at = row >> 2;
    if (integers[at + SHARE] === 0) {
      const share = (integers[at + SHARE] = this.at.shares + this.shares++ * SHARE_LENGTH * VALUE_BYTES);
      const word = this.wordOf((row - this.at.rows) / ROW_BYTES);
      run.layer(share, SHARE_LENGTH, this.at.zeros, word, SIZE.word, this.at.wordToFirst, LINEAR);
    }
    return integers[at + SHARE]!;
  }

  private wordOf(rowNumber: number): number {
    return this.at.words + rowNumber * SIZE.word * VALUE_BYTES;
  }

  private clear(): void {
    this.slots.fill(0);
    this.words = this.shares = 0;
    this.addRow(Kind.Edge, Joint.Space, 0, '');
    this.kernel.values.fill(0, this.edge >> 1, (this.edge >> 1) + SIZE.topic);
  }

  private addToken(slot: number, text: string, tokens: Tokens, index: number, form: number): void {
    const { integers } = this.kernel;
    const spelling = text.slice(tokens.start[index], tokens.end[index]);
    this.slots[slot] = this.words;
    const at = this.addRow(tokens.kind[index]!, tokens.joint[index]!, tokens.detail[index]!, spelling) >> 2;
    integers[at + DETAIL] = tokens.detail[index]!;
    integers[at + CHECK] = tokens.check[index]!;
    integers[at + FORM] = form;
  }

  private addRow(kind: number, joint: number, detail: number, spelling: string): number {
    const { at, featureRows } = this;
    const { keys, meanings } = this.model;
    const { values, integers, run } = this.kernel;
    const row = at.rows + this.words * ROW_BYTES;
    const word = this.wordOf(this.words++);
    writeFeatures(featureRows, kind, joint, detail, spelling);
    run.sumBytes(word, SIZE.word, at.features, featureRows.byteOffset, FEATURES_PER_TOKEN, at.featureScale);
    const entry = kind === Kind.Word ? vocabularyIndex(keys, spelling) : -1;
    const meaningLength = entry < 0 ? 0 : SIZE.meaning;
    for (let i = 0, from = entry * meaningLength, to = at.meaning >> 1; i < meaningLength; i++) {
      values[to + i] = meanings[from + i]! * MEANING_FACTOR;
    }
    run.layer(word, SIZE.word, word, at.meaning, meaningLength, at.meaningToWord, RECTIFIED);
    run.layer(row, SIZE.summary, at.zeros, word, SIZE.word, at.wordToSummary, LINEAR);
    integers[(row >> 2) + SHARE] = 0;
    return row;
  }
}
