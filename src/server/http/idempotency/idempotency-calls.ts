import { setTimeout as sleep } from 'node:timers/promises';
import { CoatcheckError } from '../../../common';
import type { Session } from '../../../engine/session/session';
import type { SessionReference, Sessions } from '../../../engine/session/sessions';
import type { Database } from '../../storage/database';
import type { RouteKind, RouteSpec } from '../route';
import { nodeLedger } from './idempotency-memory';
import { termsOfResponse, type Terms } from './idempotency-terms';
import { DatabaseLedger, type Ledger, type LedgerEntry } from './ledger';

const FIRST_WAIT_MS = 5;
const LONGEST_WAIT_MS = 250;

/** A request that carries an Idempotency-Key. Its `id` and `fingerprint` are keyed hashes. */
export interface KeyedCall {
  readonly id: string;
  readonly fingerprint: string;
  readonly owner: string;
  readonly tenant: string;
  readonly kind: RouteKind;
  readonly session: SessionReference;
  readonly sessionNamed?: RouteSpec['sessionNamed'];
}

interface CallRecord extends Pick<Terms, 'storedSession'> {
  readonly version: 1;
  readonly fingerprint: string;
  readonly owner: string;
  /** Absent for a route that restores or retrieves. */
  readonly answer?: string;
}

const bindingOf = ({ tenant, id }: KeyedCall): string[] => ['idempotency', tenant, id];

/**
 * Lets one request with a key run at a time on this node, and remembers its response. Two nodes may both run a
 * transform; then both give the answer that reached the database first.
 */
export class KeyedCalls {
  private readonly table: DatabaseLedger;

  constructor(
    private readonly database: Database,
    private readonly sessions: Sessions,
    private readonly ttlSeconds: number,
  ) {
    this.table = new DatabaseLedger(database);
  }

  /** `run` holds the key until `finish` or `abandon`. `rerun` holds nothing. */
  async begin(call: KeyedCall): Promise<'run' | 'rerun' | { answer: string }> {
    const { id, owner, kind } = call;
    let record = await this.earlierRecord(call, nodeLedger, () => nodeLedger.claim(id, owner));
    if (!record) {
      try {
        const look = (): ReturnType<Ledger['claim']> =>
          kind === 'changes' ? this.table.claim(id, owner) : this.table.find(id);
        record = await this.earlierRecord(call, this.table, look);
        if (!record) return 'run';
      } catch (error) {
        await nodeLedger.release(id, owner);
        throw error;
      }
      await nodeLedger.release(id, owner);
    }
    return record.answer === undefined ? 'rerun' : { answer: record.answer };
  }

  /** Remembers a successful response. Gives another request's response if that one came first. */
  async finish(call: KeyedCall, answer: string): Promise<string | undefined> {
    const { id, owner, kind, fingerprint } = call;
    const terms = await this.termsOf(call, answer);
    if (!terms) return this.abandon(call).then(() => undefined);
    const { isStateless, storedSession, expiresAt = Date.now() + this.ttlSeconds * 1000 } = terms;
    const record: CallRecord = {
      version: 1,
      fingerprint,
      owner,
      storedSession,
      ...(kind !== 'restores' && kind !== 'retrieves' && { answer }),
    };
    const encrypted = this.database.key.encrypt(JSON.stringify(record), bindingOf(call)).toString('base64');
    const winner = await (isStateless ? nodeLedger : this.table).settle(id, owner, encrypted, expiresAt);
    if (!isStateless) await nodeLedger.release(id, owner);
    return winner === encrypted ? undefined : this.matching(call, this.decrypt(call, winner)).answer;
  }

  /** Frees the key. A claim that cannot be removed now lapses by itself. */
  async abandon({ id, owner, kind }: KeyedCall): Promise<void> {
    const ledgers = kind === 'changes' ? [this.table, nodeLedger] : [nodeLedger];
    await Promise.allSettled(ledgers.map((ledger) => ledger.release(id, owner)));
  }

  /** Waits for as long as another request holds the key. */
  private async earlierRecord(
    call: KeyedCall,
    ledger: Ledger,
    look: () => Promise<LedgerEntry | undefined>,
  ): Promise<CallRecord | undefined> {
    for (let waitMs = FIRST_WAIT_MS; ; waitMs = Math.min(waitMs * 2, LONGEST_WAIT_MS)) {
      const entry = await look();
      if (!entry) return undefined;
      if (entry !== 'held') {
        const record = this.decrypt(call, entry.record);
        const { storedSession } = record;
        if (!storedSession || (await this.sessionOf(call, storedSession))) return this.matching(call, record);
        await ledger.release(call.id, record.owner);
      }
      await sleep(waitMs);
    }
  }

  private decrypt(call: KeyedCall, encrypted: string): CallRecord {
    const json = this.database.key.decrypt(Buffer.from(encrypted, 'base64'), bindingOf(call));
    if (json === undefined)
      throw new CoatcheckError('GUARDAI_INTERNAL_ERROR', "This Idempotency-Key's record is damaged.");
    return JSON.parse(json) as CallRecord;
  }

  private matching(call: KeyedCall, record: CallRecord): CallRecord {
    if (record.fingerprint === call.fingerprint) return record;
    throw new CoatcheckError(
      'GUARDAI_IDEMPOTENCY_CONFLICT',
      'This Idempotency-Key was used with another body or route.',
    );
  }

  private async termsOf(call: KeyedCall, answer: string): Promise<Terms | undefined> {
    if (call.kind === 'changes') return { isStateless: false };
    if (call.kind !== 'restores') return termsOfResponse(answer, call.sessionNamed);
    const settings = (await this.sessionOf(call, call.session))?.settings;
    return { isStateless: !settings || settings.mode === 'sealed', expiresAt: settings?.expiresAt };
  }

  private async sessionOf({ tenant }: KeyedCall, reference: SessionReference): Promise<Session | undefined> {
    try {
      return (await this.sessions.open(tenant, reference))?.session;
    } catch (error) {
      if (error instanceof CoatcheckError && error.code === 'GUARDAI_SESSION_EXPIRED') return undefined;
      throw error;
    }
  }
}
