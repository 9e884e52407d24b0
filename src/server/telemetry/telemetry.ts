import type { Logger } from 'pino';
import { Together } from '../../common/micro-batcher';
import { formatProblem, type FileProblem } from '../../common/yaml/yaml-file';
import type { InputGuardEvent, Observer, RestoreEvent, TransformEvent } from '../../engine/observer';
import type { Settings } from '../config/settings';
import { Audit } from './audit';
import { standardOutput } from './line-output';
import { Metrics } from './metrics';
import { requestLog, type ServedRequest } from './request-log';
import { scraperOf } from './scrape';
import { single, type Reading } from './series';

/** Hands what happens to the metrics, the log and the audit log. */
export class Telemetry implements Observer {
  readonly audit: Audit;
  /** Prometheus text, for all workers together. */
  readonly scrape: () => Promise<string>;

  private readonly metrics = new Metrics();
  private readonly logRequest: (request: ServedRequest) => void;
  private readonly sources: (() => Reading[])[] = [];
  private readonly restores = new Together((events: RestoreEvent[]) => this.restoredAll(events));

  constructor(
    settings: Pick<Settings, 'audit'>,
    private readonly log: Logger,
  ) {
    this.audit = new Audit(settings.audit, log);
    this.logRequest = requestLog(log);
    this.scrape = scraperOf(() => this.read());
  }

  /** Adds figures that are read at each scrape. */
  watch(source: () => Reading[]): void {
    this.sources.push(source);
  }

  served(request: ServedRequest): void {
    this.metrics.served(request);
    this.logRequest(request);
  }

  transformed(event: TransformEvent): void {
    this.metrics.transformed(event);
  }

  restored(event: RestoreEvent): void {
    this.restoredAll([event]);
  }

  restoredSoon(event: RestoreEvent): Promise<void> {
    return this.restores.add(event);
  }

  guarded({ caller, policy, action, violations }: InputGuardEvent): void {
    this.metrics.guarded();
    this.audit.record('input_guard', caller, { policy: policy?.name, action, violation_types: violations });
  }

  policiesReloaded({ ok, errors }: { ok: boolean; errors: readonly FileProblem[] }): void {
    this.metrics.policiesReloaded(ok);
    this.audit.record('policy_reload', undefined, { pid: process.pid, ok, errors: errors.length });
    if (ok) this.log.info('The policies were reloaded.');
    else
      this.log.error({ errors: errors.map(formatProblem) }, 'The policies are broken. The last good ones still serve.');
  }

  close(): void {
    this.audit.close();
  }

  private restoredAll(events: readonly RestoreEvent[]): void {
    this.audit.restored(events);
    for (const event of events) this.metrics.restored(event);
  }

  private read(): Reading[] {
    return [
      ...this.metrics.read(),
      single('counter', 'guardai_audit_failures_total', 'Audit records not written.', this.audit.failures),
      single('counter', 'guardai_log_lines_dropped_total', 'Lines that nothing read.', standardOutput().dropped),
      ...this.sources.flatMap((source) => source()),
    ];
  }
}
