import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { ERROR_STATUS, type Limits } from '../../common';
import { builtinTypes } from '../../detection/entities/catalogue';
import type { RestoreEvent, TransformEvent } from '../../engine/observer';
import { BUILTIN_CHANNELS } from '../../engine/policy/policy';
import { NO_USAGE, type StoreUsage } from '../../engine/session/session-store';
import { countBy, type Audit } from './audit';
import { standardOutput } from './line-output';
import type { ServedRequest } from './request-log';

const BUCKETS = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30];
const CHANNELS: ReadonlySet<string> = new Set(BUILTIN_CHANNELS);

// What a policy or a tenant has named is never a label.
const typeLabel = (type: string): string => (builtinTypes.get(type) ? type : 'custom');
const channelLabel = (channel: string): string => (CHANNELS.has(channel) ? channel : 'other');

/** The metrics of this process. Every label comes from a fixed set. */
export class Metrics {
  readonly registry = new Registry();
  private readonly requests = this.counter(
    'guardai_http_requests_total',
    'Requests answered.',
    'method',
    'route',
    'status',
  );
  private readonly requestTime = this.timer(
    'guardai_http_request_duration_seconds',
    'Time to answer.',
    'route',
    'status',
  );
  private readonly errors = this.counter('guardai_errors_total', 'Requests answered with an error.', 'code');
  private readonly transformTime = this.timer('guardai_transform_duration_seconds', 'Time to find and replace values.');
  private readonly rehydrateTime = this.timer(
    'guardai_rehydrate_duration_seconds',
    'Time to guard and restore a text.',
  );
  private readonly entities = this.counter('guardai_entities_total', 'Values found by transforms.', 'type', 'action');
  private readonly tokens = this.counter(
    'guardai_tokens_restored_total',
    'Tokens resolved.',
    'type',
    'mode',
    'channel',
  );
  private readonly triggers = this.counter(
    'guardai_output_guard_triggers_total',
    'Values the output guard met.',
    'type',
    'action',
  );
  private readonly flagged = this.counter(
    'guardai_prompt_security_triggers_total',
    'Calls that the input guard flagged.',
  );
  private readonly reloads = new Counter({
    name: 'guardai_policy_reloads_total',
    help: 'Reloads of the policies.',
    labelNames: ['result'],
    // Every worker sees the same change of the files.
    aggregator: 'max',
    registers: [this.registry],
  });

  constructor(limits: Limits, audit: Audit, store?: { usage: StoreUsage }) {
    // A series that starts at zero shows its first increase.
    for (const code of Object.keys(ERROR_STATUS)) this.errors.inc({ code }, 0);
    for (const result of ['ok', 'failed']) this.reloads.inc({ result }, 0);

    const cpuSeconds = ({ user, system } = process.cpuUsage()): number => (user + system) / 1e6;
    const usage = (): StoreUsage => store?.usage ?? NO_USAGE;
    this.poll(Counter, 'process_cpu_seconds_total', 'User and system CPU time.', cpuSeconds);
    this.poll(Gauge, 'process_resident_memory_bytes', 'Resident memory.', () => process.memoryUsage.rss());
    this.poll(Gauge, 'nodejs_heap_size_used_bytes', 'JavaScript heap in use.', () => process.memoryUsage().heapUsed);
    this.poll(Gauge, 'guardai_workers', 'Processes that serve requests.', () => 1);
    this.poll(Counter, 'guardai_audit_failures_total', 'Audit records not written.', () => audit.failures);
    this.poll(Counter, 'guardai_log_lines_dropped_total', 'Lines that nothing read.', () => standardOutput().dropped);
    this.poll(Gauge, 'guardai_session_store_sessions', 'Sessions held in memory.', () => usage().sessions);
    this.poll(Gauge, 'guardai_session_store_bytes', 'Memory that they take.', () => usage().bytes);
    this.poll(
      Gauge,
      'guardai_session_store_limit_bytes',
      'Memory that they may take.',
      () => limits.session_store_bytes,
    );
  }

  served({ method, route, status, code, milliseconds }: ServedRequest): void {
    this.requests.inc({ method, route, status });
    this.requestTime.observe({ route, status }, milliseconds / 1000);
    if (code) this.errors.inc({ code });
  }

  transformed({ seconds, entities }: TransformEvent): void {
    this.transformTime.observe(seconds);
    for (const { type, action, count } of countBy(entities, 'action'))
      this.entities.inc({ type: typeLabel(type), action }, count);
  }

  restored({ seconds, channel, restored, triggers }: RestoreEvent): void {
    this.rehydrateTime.observe(seconds);
    for (const { type, mode, count } of countBy(restored, 'mode')) {
      this.tokens.inc({ type: typeLabel(type), mode, channel: channelLabel(channel) }, count);
    }
    for (const { type, action } of triggers) this.triggers.inc({ type: typeLabel(type), action });
  }

  guarded(): void {
    this.flagged.inc();
  }

  policiesReloaded(ok: boolean): void {
    this.reloads.inc({ result: ok ? 'ok' : 'failed' });
  }

  private counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter({ name, help, labelNames, registers: [this.registry] });
  }

  private timer(name: string, help: string, ...labelNames: string[]): Histogram {
    return new Histogram({ name, help, labelNames, buckets: BUCKETS, registers: [this.registry] });
  }

  /** A figure that is kept elsewhere, and read at each scrape. */
  private poll(Kind: typeof Counter | typeof Gauge, name: string, help: string, read: () => number): void {
    const collect = (): void => {
      metric.reset();
      metric.inc(read());
    };
    const metric = new Kind({ name, help, collect, registers: [this.registry] });
  }
}
