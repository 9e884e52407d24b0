import { Type, type Static } from '@sinclair/typebox';
import { DEFAULT_THRESHOLD } from '../detection/detector';
import { ONNX_NER } from '../detection/onnx/find-names';
import type { Engine } from '../engine';
import { splitText } from '../text/pieces';
import { OneOf } from '../validation/schema';
import { VERSION } from '../version';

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

const passes = (check: Promise<boolean>): Promise<Status> =>
  check.then((ok): Status => (ok ? 'healthy' : 'unhealthy')).catch((): Status => 'unhealthy');

async function detectorsWork({ detection }: Engine): Promise<boolean> {
  const [scanned] = await detection.scan(PROBE.pieces, {
    detectors: detection.detectors.filter(({ id }) => id !== ONNX_NER),
    threshold: DEFAULT_THRESHOLD,
  });
  return ['person', 'email'].every((type) => scanned!.findings.some((finding) => finding.type === type));
}

export async function checkHealth(engine: Engine): Promise<Health> {
  const statuses: Record<string, Status> = {
    detector_builtin: await passes(detectorsWork(engine)),
    session_backend: await passes(engine.sessions.works()),
    // The last good policies are still serving.
    policy_engine: engine.policies.lastReloadError ? 'degraded' : 'healthy',
  };
  const detectors = engine.detection.detectors.filter(({ id }) => id === ONNX_NER);
  if (detectors.length > 0) {
    const scan = engine.detection.scan(PROBE.pieces, { detectors, threshold: DEFAULT_THRESHOLD });
    statuses.detector_onnx = await passes(scan.then(() => true));
  }
  return {
    status: STATUSES.findLast((status) => Object.values(statuses).includes(status))!,
    version: VERSION,
    uptime_seconds: Math.floor(process.uptime()),
    components: Object.fromEntries(Object.entries(statuses).map(([name, status]) => [name, { status }])),
  };
}
