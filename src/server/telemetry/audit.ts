import { hash } from 'node:crypto';
import { closeSync, openSync, writeSync } from 'node:fs';
import type { Logger } from 'pino';
import { CoatcheckError, SettingsError, type Caller } from '../../common';
import type { RestoreEvent } from '../../engine/observer';
import type { Settings } from '../config/settings';
import { standardOutput } from './line-output';
import { describeFault } from './logger';

const REOPEN_MS = 1000;

/** Appends whole lines. The path is opened again each second, so that the file can be rotated with no signal. */
export class AuditFile {
  private fd: number;
  private openedAt = 0;
  private endsMidLine = false;

  constructor(private readonly path: string) {
    try {
      this.fd = this.open();
    } catch (error) {
      throw new SettingsError(`audit.file: cannot append to ${path} (${(error as NodeJS.ErrnoException).code}).`);
    }
  }

  /** Throws unless the system has taken all of the lines. */
  append(...lines: string[]): void {
    if (performance.now() - this.openedAt > REOPEN_MS) {
      const earlier = this.fd;
      this.fd = this.open();
      closeSync(earlier);
    }
    const text = (this.endsMidLine ? '\n' : '') + lines.join('');
    this.endsMidLine = writeSync(this.fd, text) < Buffer.byteLength(text);
    if (this.endsMidLine) throw Object.assign(new Error('The disk is full.'), { code: 'ENOSPC' });
  }

  close(): void {
    closeSync(this.fd);
  }

  private open(): number {
    const fd = openSync(this.path, 'a', 0o600);
    this.openedAt = performance.now();
    return fd;
  }
}

const FORMAT_VERSION = 1;

/** A session id opens its session, so records hold only this. */
const sessionHash = (id: string): string => hash('sha256', id).slice(0, 16);

type Count<Key extends string> = Record<'type' | Key, string> & { count: number };

/** How often each type occurs with each value of `key`. Nothing else of the items is copied. */
export function countBy<Key extends string>(items: readonly Record<'type' | Key, string>[], key: Key): Count<Key>[] {
  const counts: Count<Key>[] = [];
  for (const item of items) {
    const known = counts.find((count) => count.type === item.type && count[key] === item[key]);
    if (known) known.count++;
    else counts.push({ type: item.type, [key]: item[key], count: 1 } as Count<Key>);
  }
  return counts;
}

export type AuditTrail = Pick<Audit, 'record'>;

/** Who did what, as JSON Lines, whatever the log level. A record holds names and counts, never a value. */
export class Audit {
  /** Records that could not be written. */
  failures = 0;
  /** Whether the latest was one of them. */
  isFailing = false;

  private readonly file?: AuditFile;
  private readonly output?: { append(...lines: string[]): void };

  constructor(
    { enabled = true, file }: Settings['audit'] = {},
    private readonly log: Logger,
  ) {
    if (!enabled) return;
    if (file !== undefined) this.file = new AuditFile(file);
    this.output = this.file ?? standardOutput();
  }

  /** Throws unless all the records are written, so that nothing is restored unrecorded. */
  restored(events: readonly RestoreEvent[]): void {
    if (!this.output || this.write(events.map(restoreRecord))) return;
    throw new CoatcheckError('GUARDAI_UNAVAILABLE', 'The audit log cannot be written, so nothing is restored.');
  }

  /** For what has happened already, such as a revocation. It never throws: the record then goes to the log. */
  record(event: string, caller: Caller | undefined, fields: object): void {
    const record = recordOf(event, caller, fields);
    if (!this.write([record])) this.log.error({ record }, 'This record is missing from the audit log.');
  }

  close(): void {
    this.file?.close();
  }

  private write(records: readonly object[]): boolean {
    try {
      this.output?.append(...records.map((record) => `${JSON.stringify(record)}\n`));
      this.isFailing = false;
    } catch (error) {
      if (!this.isFailing) this.log.error({ fault: describeFault(error) }, 'The audit log cannot be written.');
      this.isFailing = true;
      this.failures += records.length;
    }
    return !this.isFailing;
  }
}

const recordOf = (event: string, caller: Caller | undefined, fields: object): object => ({
  audit: FORMAT_VERSION,
  time: new Date().toISOString(),
  event,
  tenant: caller?.tenant,
  credential: caller?.credential,
  request_id: caller?.requestId,
  ...fields,
});

const restoreRecord = ({ caller, policy, sessionId, channel, restored, triggers }: RestoreEvent): object =>
  recordOf('restore', caller, {
    session: sessionHash(sessionId),
    policy: policy?.name,
    policy_version: policy?.version,
    policy_hash: policy?.hash,
    channel,
    outcome: triggers.some(({ action }) => action === 'block') ? 'blocked' : 'restored',
    restored: countBy(restored, 'mode'),
    guard: countBy(triggers, 'action'),
  });
