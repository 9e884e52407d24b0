import type { Logger } from 'pino';
import { MicroBatcher } from '../../common/micro-batcher';
import { formatProblem, type FileProblem } from '../../common/yaml/yaml-file';
import type { InputGuardEvent, Observer, RestoreEvent, TransformEvent } from '../../engine/observer';
import type { Audit } from './audit';
import type { Metrics } from './metrics';
import { requestLog, type ServedRequest } from './request-log';
import { scraperOf } from './scrape';

/** Hands what happens to the metrics, the log and the audit log. */
export class Telemetry implements Observer {
  /** Prometheus text, for all workers together. */
  readonly scrape: () => Promise<string>;

  private readonly logRequest: (request: ServedRequest) => void;
  private readonly restores = new MicroBatcher((events: RestoreEvent[]) => this.restoredAll(events));

  constructor(
    private readonly metrics: Metrics,
    private readonly audit: Audit,
    private readonly log: Logger,
  ) {
    this.logRequest = requestLog(log);
    this.scrape = scraperOf(metrics.registry);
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

  private restoredAll(events: readonly RestoreEvent[]): void {
    this.audit.restored(events);
    for (const event of events) this.metrics.restored(event);
  }
}
