import { FEATURES_PER_TOKEN, vocabularyIndex, writeFeatures } from './features';
import { FLOAT_BYTES, type Kernel } from './kernel';
import { SIZE, type Model } from './model-file';
import { Joint, Kind, type Tokens } from './tokens';

const ROWS = 8192;
const SLOTS = 2 * ROWS;
/** A slot holds a token's two hashes, its kind and joint, and its row's address, which is 0 while the slot is free. */
const SLOT_WIDTH = 4;

/** Where each part of a row starts, in floats. */
export const ROW = {
  topic: 0,
  gate: SIZE.topic,
  /** 1 once `first` is filled in, which only tokens near a possible name need. */
  hasFirst: SIZE.summary - 1,
  word: SIZE.summary,
  /** The token's share of the first layer, for each place in the window. */
  first: SIZE.summary + SIZE.word,
  length: SIZE.summary + SIZE.word + SIZE.window * SIZE.first,
} as const;

export const CACHE_BYTES = (ROWS + 1) * ROW.length * FLOAT_BYTES;

/** Works out once all that depends on one token alone. It is keyed by hashes, and holds no text. */
export class WordCache {
  /** The row of the padding around a text. */
  readonly edge: number;
  private readonly slots = new Int32Array(SLOTS * SLOT_WIDTH);
  private readonly featureRows = new Int32Array(FEATURES_PER_TOKEN);
  private readonly at;
  private used = 0;

  constructor(
    private readonly model: Model,
    private readonly kernel: Kernel,
  ) {
    const { weights } = model;
    this.at = {
      features: kernel.store(model.features),
      featureScale: kernel.store(weights.featureScale),
      meaningToWord: kernel.store(weights.meaningToWord),
      wordToSummary: kernel.store(weights.wordToSummary),
      wordToFirst: kernel.store(weights.wordToFirst),
      meaning: kernel.allocate(SIZE.meaning),
      zeros: kernel.allocate(ROW.length),
      rows: kernel.allocate(ROWS * ROW.length),
    };
    this.edge = kernel.allocate(ROW.length);
    this.fill(this.edge, Kind.Edge, Joint.Space, 0, '');
    kernel.run.copy(this.edge + ROW.topic * FLOAT_BYTES, SIZE.topic, this.at.zeros);
  }

  /** Writes the address of each token's row, from `rows[offset]` on. They hold until the next call. */
  findRows(text: string, tokens: Tokens, rows: Int32Array, offset: number): void {
    const { slots } = this;
    if (this.used + tokens.count > ROWS) {
      slots.fill(0);
      this.used = 0;
    }
    for (let i = 0; i < tokens.count; i++) {
      const detail = tokens.detail[i]!;
      const check = tokens.check[i]!;
      const form = (tokens.kind[i]! << 2) | tokens.joint[i]!;
      let slot = ((Math.imul(detail ^ (form << 20), 0x9e3779b1) >>> 16) & (SLOTS - 1)) * SLOT_WIDTH;
      while (
        slots[slot + 3] !== 0 &&
        (slots[slot] !== detail || slots[slot + 1] !== check || slots[slot + 2] !== form)
      ) {
        slot = (slot + SLOT_WIDTH) & (SLOTS * SLOT_WIDTH - 1);
      }
      if (slots[slot + 3] === 0) {
        slots[slot] = detail;
        slots[slot + 1] = check;
        slots[slot + 2] = form;
        slots[slot + 3] = this.addRow(text, tokens, i);
      }
      rows[offset + i] = slots[slot + 3]!;
    }
  }

  /** Fills in a row's share of the first layer, if it lacks it. */
  complete(row: number): void {
    const { floats, run } = this.kernel;
    if (floats[(row >> 2) + ROW.hasFirst] === 1) return;
    floats[(row >> 2) + ROW.hasFirst] = 1;
    const first = row + ROW.first * FLOAT_BYTES;
    run.copy(first, ROW.length - ROW.first, this.at.zeros);
    run.addProduct(first, ROW.length - ROW.first, row + ROW.word * FLOAT_BYTES, SIZE.word, this.at.wordToFirst);
  }

  private addRow(text: string, tokens: Tokens, index: number): number {
    const row = this.at.rows + this.used++ * ROW.length * FLOAT_BYTES;
    const word = text.slice(tokens.start[index], tokens.end[index]);
    this.fill(row, tokens.kind[index]!, tokens.joint[index]!, tokens.detail[index]!, word);
    return row;
  }

  private fill(row: number, kind: number, joint: number, detail: number, spelling: string): void {
    const { at, model } = this;
    const { floats, run } = this.kernel;
    const word = row + ROW.word * FLOAT_BYTES;
    run.copy(row, ROW.first, at.zeros);
    writeFeatures(this.featureRows, kind, joint, detail, spelling);
    for (const feature of this.featureRows) {
      if (feature !== 0) run.addBytes(word, SIZE.word, at.features + feature * SIZE.word, at.featureScale);
    }
    const entry = kind === Kind.Word ? vocabularyIndex(model.keys, spelling) : -1;
    if (entry >= 0) {
      for (let i = 0; i < SIZE.meaning; i++) floats[(at.meaning >> 2) + i] = model.meanings[entry * SIZE.meaning + i]!;
      run.addProduct(word, SIZE.word, at.meaning, SIZE.meaning, at.meaningToWord);
    }
    run.rectify(word, SIZE.word);
    run.addProduct(row, SIZE.summary, word, SIZE.word, at.wordToSummary);
    floats[(row >> 2) + ROW.hasFirst] = 0;
  }
}
