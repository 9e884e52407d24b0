import { ERROR_STATUS } from '../../common/errors';
import { builtinTypes } from '../../detection/entities/catalogue';
import type { RestoreEvent, TransformEvent } from '../../engine/observer';
import { BUILTIN_CHANNELS } from '../../engine/policy/policy';
import type { ServedRequest } from './request-log';
import { Counter, Durations, single, type Reading } from './series';

const CHANNELS: ReadonlySet<string> = new Set(BUILTIN_CHANNELS);

// What a policy or a tenant has named is never a label.
const typeLabel = (type: string): string => (builtinTypes.get(type) ? type : 'custom');
const channelLabel = (channel: string): string => (CHANNELS.has(channel) ? channel : 'other');

function processReadings(): Reading[] {
  const { user, system } = process.cpuUsage();
  const { rss, heapUsed } = process.memoryUsage();
  return [
    single('counter', 'process_cpu_seconds_total', 'User and system CPU time.', (user + system) / 1e6),
    single('gauge', 'process_resident_memory_bytes', 'Resident memory.', rss),
    single('gauge', 'nodejs_heap_size_used_bytes', 'JavaScript heap in use.', heapUsed),
    single('gauge', 'guardai_workers', 'Processes that serve requests.', 1),
  ];
}

/** The counts of this process. Every label comes from a fixed set. */
export class Metrics {
  private readonly series = {
    requests: new Counter('guardai_http_requests_total', 'Requests answered.', ['method', 'route', 'status']),
    requestTime: new Durations('guardai_http_request_duration_seconds', 'Time to answer.', ['route', 'status']),
    errors: new Counter('guardai_errors_total', 'Requests answered with an error.', ['code']),
    transformTime: new Durations('guardai_transform_duration_seconds', 'Time to find and replace values.'),
    rehydrateTime: new Durations('guardai_rehydrate_duration_seconds', 'Time to guard and restore a text.'),
    entities: new Counter('guardai_entities_total', 'Values found by transforms.', ['type', 'action']),
    restored: new Counter('guardai_tokens_restored_total', 'Tokens resolved.', ['type', 'mode', 'channel']),
    triggers: new Counter('guardai_output_guard_triggers_total', 'Values the output guard met.', ['type', 'action']),
    promptTriggers: new Counter('guardai_prompt_security_triggers_total', 'Calls that the input guard flagged.'),
  };
  private readonly reloads = new Counter('guardai_policy_reloads_total', 'Reloads of the policies.', ['result']);

  constructor() {
    // A series that starts at zero shows its first increase.
    for (const code of Object.keys(ERROR_STATUS)) this.series.errors.add([code], 0);
    for (const result of ['ok', 'failed']) this.reloads.add([result], 0);
    this.series.promptTriggers.add([], 0);
  }

  served({ method, route, status, code, milliseconds }: ServedRequest): void {
    this.series.requests.add([method, route, status]);
    this.series.requestTime.observe([route, status], milliseconds / 1000);
    if (code) this.series.errors.add([code]);
  }

  transformed({ seconds, entities }: TransformEvent): void {
    this.series.transformTime.observe([], seconds);
    for (const { type, action } of entities) this.series.entities.add([typeLabel(type), action]);
  }

  restored({ seconds, channel, restored, triggers }: RestoreEvent): void {
    this.series.rehydrateTime.observe([], seconds);
    const label = channelLabel(channel);
    for (const { type, mode } of restored) this.series.restored.add([typeLabel(type), mode, label]);
    for (const { type, action } of triggers) this.series.triggers.add([typeLabel(type), action]);
  }

  guarded(): void {
    this.series.promptTriggers.add([]);
  }

  policiesReloaded(ok: boolean): void {
    this.reloads.add([ok ? 'ok' : 'failed']);
  }

  read(): Reading[] {
    return [
      ...Object.values(this.series).map((series) => series.read()),
      // Every worker sees the same change of the files.
      { ...this.reloads.read(), aggregator: 'max' },
      ...processReadings(),
    ];
  }
}
