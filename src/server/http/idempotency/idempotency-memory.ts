import { sharedCall } from '../../cluster/shared-call';
import { CLAIM_MS, type Ledger, type LedgerEntry } from './ledger';

const MAX_BYTES = 32 * 1024 * 1024;
const ENTRY_OVERHEAD_BYTES = 300;
const SWEEP_MS = 60_000;

interface Entry {
  readonly owner: string;
  readonly record?: string;
  readonly expiresAt: number;
}

const bytesOf = ({ record = '' }: Entry): number => record.length + ENTRY_OVERHEAD_BYTES;

/** Bounded in bytes: the oldest records make room. */
export class MemoryLedger {
  private readonly entries = new Map<string, Entry>();
  private bytes = 0;

  constructor(private readonly maxBytes = MAX_BYTES) {}

  claim(id: string, owner: string): LedgerEntry | undefined {
    const entry = this.current(id);
    if (entry) return entry.record === undefined ? 'held' : { record: entry.record };
    this.put(id, { owner, expiresAt: Date.now() + CLAIM_MS });
    return undefined;
  }

  settle(id: string, owner: string, record: string, expiresAt: number): string {
    const earlier = this.current(id)?.record;
    if (earlier === undefined) this.put(id, { owner, record, expiresAt });
    return earlier ?? record;
  }

  release(id: string, owner: string): void {
    if (this.entries.get(id)?.owner === owner) this.remove(id);
  }

  removeExpired(): void {
    for (const id of this.entries.keys()) this.current(id);
  }

  private current(id: string): Entry | undefined {
    if ((this.entries.get(id)?.expiresAt ?? Infinity) <= Date.now()) this.remove(id);
    return this.entries.get(id);
  }

  private put(id: string, entry: Entry): void {
    this.remove(id);
    if (bytesOf(entry) > this.maxBytes) return;
    this.bytes += bytesOf(entry);
    for (const [oldId, { record }] of this.entries) {
      if (this.bytes <= this.maxBytes) break;
      if (record !== undefined) this.remove(oldId);
    }
    this.entries.set(id, entry);
  }

  private remove(id: string): void {
    const entry = this.entries.get(id);
    if (entry) this.bytes -= bytesOf(entry);
    this.entries.delete(id);
  }
}

let ledger: MemoryLedger | undefined;

function theLedger(): MemoryLedger {
  if (!ledger) setInterval(() => ledger?.removeExpired(), SWEEP_MS).unref();
  return (ledger ??= new MemoryLedger());
}

/** The one that all workers of this node share. */
export const nodeLedger: Ledger = {
  claim: sharedCall('idempotency-claim', () => MemoryLedger.prototype.claim.bind(theLedger())),
  settle: sharedCall('idempotency-settle', () => MemoryLedger.prototype.settle.bind(theLedger())),
  release: sharedCall('idempotency-release', () => MemoryLedger.prototype.release.bind(theLedger())),
};
