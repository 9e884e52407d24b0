import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { CoatcheckError } from '../../common';
import type { CustomEntitySpec } from '../../detection/entities/custom/custom-entity';
import { isUsable, readRecord, specOf, type EntityRecord } from './entity-record';
import type { CustomEntityRows, RowHead } from './entity-rows';

const POLL_MS = 150;
/** A copy counts as current for this long, and so a write waits this long before it answers. */
const LEASE_MS = 300;
/** After this wait for the database, calls go on with the copy at hand. */
const TIMEOUT_MS = 1000;

const NONE: readonly CustomEntitySpec[] = [];

interface Loaded extends RowHead {
  /** Absent if the row does not open or compile. */
  readonly entity?: { readonly record: EntityRecord; readonly spec: CustomEntitySpec };
}

interface TenantCopy {
  readonly rows: ReadonlyMap<string, Loaded>;
  readonly specs: readonly CustomEntitySpec[];
  readonly damaged?: string;
}

function copyOf(loaded: Loaded[]): TenantCopy {
  loaded.sort((a, b) => (a.id < b.id ? -1 : 1));
  return {
    rows: new Map(loaded.map((row) => [row.id, row])),
    specs: loaded.flatMap(({ entity }) => entity?.spec ?? []),
    damaged: loaded.find(({ entity }) => !entity)?.id,
  };
}

export const damagedEntity = (id: string): CoatcheckError =>
  new CoatcheckError(
    'GUARDAI_DETECTION_FAILED',
    `The stored entity ${id} cannot be loaded. Replace it with POST /v1/entities, or delete it.`,
  );

/** This process's copy of all tenants' stored entities, kept current by polling. */
export class StoredEntities {
  private tenants = new Map<string, TenantCopy>();
  private version?: string;
  private currentUntil = 0;
  private isCutOff = false;
  private running: Promise<unknown> = Promise.resolve();
  private queued?: Promise<void>;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly rows: CustomEntityRows,
    private readonly log: Logger,
  ) {}

  async start(): Promise<void> {
    await this.refresh();
    const poll = async (): Promise<void> => {
      // The database has logged its fault, and the next poll tries again.
      await this.refresh().catch(() => undefined);
      this.timer?.refresh();
    };
    this.timer = setTimeout(() => void poll(), POLL_MS).unref();
  }

  /** The same array until the tenant's entities change. It throws rather than leave one out. */
  of(tenant: string): readonly CustomEntitySpec[] {
    return this.intact(tenant)?.specs ?? NONE;
  }

  recordsOf(tenant: string): EntityRecord[] {
    return [...(this.intact(tenant)?.rows.values() ?? [])].map(({ entity }) => entity!.record);
  }

  /** What a call must wait for, if this process has been too busy to poll. It never rejects. */
  catchUp(): Promise<void> | undefined {
    if (this.isCutOff || performance.now() < this.currentUntil) return undefined;
    return new Promise((done) => {
      const timer = setTimeout(() => {
        this.isCutOff = true;
        done();
      }, TIMEOUT_MS);
      void this.refresh()
        .catch(() => undefined)
        .then(() => {
          clearTimeout(timer);
          done();
        });
    });
  }

  /** Resolves when what has been written so far is in use here, and on every node that reaches the database. */
  async settle(): Promise<void> {
    await Promise.all([this.refresh(), sleep(LEASE_MS)]);
  }

  close(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private intact(tenant: string): TenantCopy | undefined {
    const copy = this.tenants.get(tenant);
    if (copy?.damaged !== undefined) throw damagedEntity(copy.damaged);
    return copy;
  }

  /** A load that starts after this call. Loads take turns, and those who wait share the next. */
  private refresh(): Promise<void> {
    if (!this.queued) {
      this.queued = this.running.then(() => {
        this.queued = undefined;
        return this.load();
      });
      this.running = this.queued.catch(() => (this.isCutOff = true));
    }
    return this.queued;
  }

  private async load(): Promise<void> {
    const startedAt = performance.now();
    // Read first: a write that lands during the load then causes another.
    const version = await this.rows.version();
    if (version !== this.version) this.tenants = await this.loadChanges();
    this.version = version;
    this.currentUntil = startedAt + LEASE_MS;
    this.isCutOff = false;
  }

  private async loadChanges(): Promise<Map<string, TenantCopy>> {
    const byTenant = new Map<string, Loaded[]>();
    for (const head of await this.rows.heads()) {
      const known = this.tenants.get(head.tenant)?.rows.get(head.id);
      const row = known?.stamp === head.stamp ? known : await this.loadRow(head);
      if (!byTenant.has(head.tenant)) byTenant.set(head.tenant, []);
      if (row) byTenant.get(head.tenant)!.push(row);
    }
    return new Map(
      [...byTenant].map(([tenant, loaded]) => {
        const old = this.tenants.get(tenant);
        const isSame = old?.rows.size === loaded.length && loaded.every((row) => old.rows.get(row.id) === row);
        return [tenant, isSame ? old : copyOf(loaded)];
      }),
    );
  }

  private async loadRow(head: RowHead): Promise<Loaded | undefined> {
    const text = await this.rows.read(head);
    if (text === null) return undefined;
    const record = readRecord(text);
    if (record && isUsable(record)) return { ...head, entity: { record, spec: specOf(record) } };
    this.log.error(
      { tenant: head.tenant, entity: head.id },
      "A stored entity cannot be loaded. The tenant's calls fail.",
    );
    return head;
  }
}
