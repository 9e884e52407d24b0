import { forEachWord, joinHashes } from './characters';
import { continues, rulesOf, type PhraseTable } from './phrase-table';
import type { AnchorListener } from './rule-lists';

/** The words of a phrase may be this far apart, as in "Tel.-Nr." or "n° de". */
const WIDEST_GAP = 2;
const MOST_OPEN_PHRASES = 8;
const LONGEST_WORD = 40;

/** Takes a text's words in order, and reports the phrases that they make. */
export class PhraseReader {
  private readonly openHashes = new Int32Array(MOST_OPEN_PHRASES);
  private readonly openStarts = new Int32Array(MOST_OPEN_PHRASES);
  private open = 0;
  private lastEnd = 0;

  constructor(
    private readonly table: PhraseTable,
    private readonly listener: AnchorListener,
  ) {}

  reset(): void {
    this.open = 0;
  }

  /** Reads all the words of a stretch of text. */
  read(text: string, start: number, end: number): void {
    forEachWord(text, start, end, this.visit);
  }

  word(hash: number, start: number, end: number): void {
    if (this.open > 0) this.continuePhrases(hash, start, end);
    if (this.table.mayHold(hash)) this.lookUp(hash, start, end);
  }

  private continuePhrases(hash: number, start: number, end: number): void {
    const earlier = start - this.lastEnd <= WIDEST_GAP && end - start <= LONGEST_WORD ? this.open : 0;
    this.open = 0;
    for (let i = 0; i < earlier; i++) {
      const joined = joinHashes(this.openHashes[i]!, hash, end - start);
      if (this.table.mayHold(joined)) this.lookUp(joined, this.openStarts[i]!, end);
    }
  }

  private readonly visit = (hash: number, start: number, end: number): void => this.word(hash, start, end);

  private lookUp(hash: number, start: number, end: number): void {
    const phrase = this.table.get(hash);
    if (continues(phrase) && this.open < MOST_OPEN_PHRASES) {
      this.openHashes[this.open] = hash;
      this.openStarts[this.open++] = start;
      this.lastEnd = end;
    }
    this.table.rules.fire(rulesOf(phrase), this.listener, start, end);
  }
}
