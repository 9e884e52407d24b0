/** How long a running request holds its key. Past this, its process is taken for dead and a retry runs. */
export const CLAIM_MS = 60_000;

/** `held`: a request with this key is running. Otherwise the encrypted record of one that has finished. */
export type LedgerEntry = 'held' | { readonly record: string };

/** Where Idempotency-Keys are kept. Ids and records are base64; `owner` names one request. */
export interface Ledger {
  /** Takes the key and gives undefined, or gives what stands in the way. */
  claim(id: string, owner: string): Promise<LedgerEntry | undefined>;
  /** Gives the record that counts, which is another request's if that one finished first. */
  settle(id: string, owner: string, record: string, expiresAt: number): Promise<string>;
  /** Removes what this owner wrote. */
  release(id: string, owner: string): Promise<void>;
}
