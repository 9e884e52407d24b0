import { extendHash, hashWords } from '../../../common/text/words';
import type { EncryptedValue, VaultRows } from '../storage/vault-rows';
import type { BlindKeys } from './blind-keys';
import type { StoredValue } from './value';

// To hide "Julia", it takes only one of the people who are called that.
const VALUES_PER_WORD = 3;

/**
 * Finds the stored values that a text may hold. Documents that share a transaction also share most of their words, so
 * it asks only once for each hash. It must hear of every change, and must not outlast the collection's lock.
 */
export class Candidates {
  private readonly isPresent = new Map<number, boolean>();
  private readonly underWord = new Map<number, StoredValue[]>();
  private readonly opened = new Map<string, StoredValue>();

  constructor(
    private readonly rows: VaultRows,
    private readonly keys: BlindKeys,
    private readonly open: (row: EncryptedValue) => StoredValue,
  ) {}

  async in(normalisedTexts: readonly string[]): Promise<StoredValue[]> {
    const { keys } = this;
    const texts = normalisedTexts.map(hashWords);
    const blind = new Map<number, number>();
    for (const words of texts) {
      for (let i = 2; i < words.length; i += 3) if (!blind.has(words[i]!)) blind.set(words[i]!, keys.word(words[i]!));
    }
    const present = await this.presentOf([...blind.values(), keys.symbols()]);
    const exact = present.has(keys.symbols()) ? [keys.symbols()] : [];
    const pairs = new Set<number>();
    for (const words of texts) {
      for (let i = 2; i + 3 < words.length; i += 3) {
        if (present.has(blind.get(words[i]!)!)) pairs.add(extendHash(words[i]!, words[i + 3]!));
      }
    }
    for (const pair of pairs) exact.push(keys.pair(pair));
    return this.under(exact, [...present]);
  }

  added(value: StoredValue): void {
    for (const hash of value.hashes) {
      // An odd hash marks the word before it as the start of a pair.
      const word = hash - (hash % 2);
      if (this.isPresent.has(word)) this.isPresent.set(word, true);
      const values = this.underWord.get(hash);
      if (values && values.length < VALUES_PER_WORD) values.push(value);
    }
    this.opened.set(value.id, value);
  }

  forget(): void {
    for (const known of [this.isPresent, this.underWord, this.opened]) known.clear();
  }

  private async presentOf(words: readonly number[]): Promise<Set<number>> {
    const unknown = words.filter((word) => !this.isPresent.has(word));
    const found = await this.rows.present(unknown);
    for (const word of unknown) this.isPresent.set(word, found.has(word));
    return new Set(words.filter((word) => this.isPresent.get(word)));
  }

  private async under(exact: readonly number[], words: readonly number[]): Promise<StoredValue[]> {
    const values = new Set((await this.rows.find(exact)).map((row) => this.valueIn(row)));
    const unknown = words.filter((word) => !this.underWord.has(word));
    const rows = await this.rows.find(unknown, VALUES_PER_WORD);
    for (const word of unknown) this.underWord.set(word, []);
    for (const row of rows) this.underWord.get(row.hash)!.push(this.valueIn(row));
    for (const word of words) for (const value of this.underWord.get(word)!) values.add(value);
    return [...values];
  }

  private valueIn(row: EncryptedValue): StoredValue {
    if (!this.opened.has(row.id)) this.opened.set(row.id, this.open(row));
    return this.opened.get(row.id)!;
  }
}
