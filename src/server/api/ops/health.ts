import { Type, type Static } from '@sinclair/typebox';
import { sql } from 'kysely';
import { packageVersion } from '../../../common/package';
import { splitText } from '../../../common/text/pieces';
import { OneOf } from '../../../common/validation/schema';
import type { Detection } from '../../../detection/detection';
import { DEFAULT_THRESHOLD } from '../../../detection/detector';
import { ONNX_NER } from '../../../detection/onnx/find-names';
import type { Engine } from '../../../engine/engine';
import type { Database } from '../../storage/database';
import type { Audit } from '../../telemetry/audit';

const STATUSES = ['healthy', 'degraded', 'unhealthy'] as const;
type Status = (typeof STATUSES)[number];

export const Health = Type.Object({
  status: OneOf(STATUSES),
  version: Type.String(),
  uptime_seconds: Type.Integer(),
  components: Type.Record(Type.String(), Type.Object({ status: OneOf(STATUSES) })),
});
export type Health = Static<typeof Health>;

const PROBE = splitText('Write to Julia Schneider at julia@example.com.');

const FRESH_MS = 250;

const passes = (check: Promise<unknown>): Promise<Status> =>
  check.then((result): Status => (result === false ? 'unhealthy' : 'healthy')).catch((): Status => 'unhealthy');

async function detectorsWork(detection: Detection): Promise<boolean> {
  const [scanned] = await detection.scan(PROBE.pieces, {
    detectors: detection.detectors.filter(({ id }) => id !== ONNX_NER),
    threshold: DEFAULT_THRESHOLD,
  });
  return ['person', 'email'].every((type) => scanned!.findings.some((finding) => finding.type === type));
}

type HealthParts = Pick<Engine, 'detection' | 'sessions' | 'policies'> & { database: Database; audit: Audit };
type Statuses = Record<string, Status>;

/** Side by side, so that a stalled database costs its time limit once. */
async function probe({ detection, sessions, database }: HealthParts): Promise<Statuses> {
  const checks: Record<string, Promise<unknown>> = {
    detector_builtin: detectorsWork(detection),
    session_backend: sessions.works(),
    // The table that every restore depends on.
    database: database.run((queries) => sql`select 1 from revocations limit 1`.execute(queries)),
  };
  const detectors = detection.detectors.filter(({ id }) => id === ONNX_NER);
  if (detectors.length > 0) {
    checks.detector_onnx = detection.scan(PROBE.pieces, { detectors, threshold: DEFAULT_THRESHOLD });
  }
  const statuses = Object.entries(checks).map(async ([name, check]) => [name, await passes(check)] as const);
  return Object.fromEntries(await Promise.all(statuses));
}

/** Anyone may ask, so callers share the probe that is running or has just ended. */
export class HealthCheck {
  private probing?: Promise<Statuses>;

  constructor(private readonly parts: HealthParts) {}

  async check(): Promise<Health> {
    const { policies, audit } = this.parts;
    this.probing ??= probe(this.parts).finally(() => setTimeout(() => (this.probing = undefined), FRESH_MS).unref());
    const statuses: Statuses = {
      ...(await this.probing),
      // The last good policies are still serving.
      policy_engine: policies.lastReloadError ? 'degraded' : 'healthy',
      // Not unhealthy: a node that gets no more calls would never find that it can write again.
      audit_log: audit.isFailing ? 'degraded' : 'healthy',
    };
    return {
      status: STATUSES.findLast((status) => Object.values(statuses).includes(status))!,
      version: packageVersion(),
      uptime_seconds: Math.floor(process.uptime()),
      components: Object.fromEntries(Object.entries(statuses).map(([name, status]) => [name, { status }])),
    };
  }
}
