import type { Database } from '../../storage/database';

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

const bytes = (base64: string): Buffer => Buffer.from(base64, 'base64');

/** The ledger that all nodes share. */
export class DatabaseLedger implements Ledger {
  constructor(private readonly database: Database) {
    database.expireRowsOf('idempotency');
  }

  async find(id: string): Promise<LedgerEntry | undefined> {
    const row = await this.database.run((queries) =>
      queries
        .selectFrom('idempotency')
        .select('record')
        .where('id', '=', bytes(id))
        .where('expires_at', '>', Date.now())
        .executeTakeFirst(),
    );
    return row && (row.record ? { record: Buffer.from(row.record).toString('base64') } : 'held');
  }

  async claim(id: string, owner: string): Promise<LedgerEntry | undefined> {
    return (await this.find(id)) ?? ((await this.write(id, owner, null, Date.now() + CLAIM_MS)) ? undefined : 'held');
  }

  async settle(id: string, owner: string, record: string, expiresAt: number): Promise<string> {
    if (await this.write(id, owner, bytes(record), expiresAt)) return record;
    const winner = await this.find(id);
    return typeof winner === 'object' ? winner.record : record;
  }

  async release(id: string, owner: string): Promise<void> {
    await this.database.run((queries) =>
      queries.deleteFrom('idempotency').where('id', '=', bytes(id)).where('owner', '=', owner).execute(),
    );
  }

  /** Anything replaces an expired row, and a record replaces a claim. False if the row that is there stays. */
  private async write(id: string, owner: string, record: Buffer | null, expiresAt: number): Promise<boolean> {
    const fields = { owner, record, expires_at: expiresAt };
    const written = await this.database.run((queries) =>
      queries
        .insertInto('idempotency')
        .values({ id: bytes(id), ...fields })
        .onConflict((conflict) =>
          conflict
            .column('id')
            .doUpdateSet(fields)
            .where((is) => {
              const isExpired = is('idempotency.expires_at', '<=', Date.now());
              return record ? isExpired.or('idempotency.record', 'is', null) : isExpired;
            }),
        )
        .returning('owner')
        .execute(),
    );
    return written.length > 0;
  }
}
