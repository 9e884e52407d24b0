import { Type, type Static } from '@sinclair/typebox';
import { VERSION } from '../../../common/package';
import { OneOf } from '../../../common/validation/schema';
import { formatProblem } from '../../../common/yaml/yaml-file';
import { ONNX_NER } from '../../../detection/onnx/find-names';
import type { Services } from '../../services';
import { storeUsage } from '../../telemetry/store-usage';
import { shownSettings } from './shown-settings';

export const Diagnostics = Type.Object({
  version: Type.String(),
  node_version: Type.String(),
  uptime_seconds: Type.Integer(),
  workers: Type.Integer(),
  detector_mode: OneOf(['builtin', 'builtin+onnx']),
  detectors: Type.Array(Type.String()),
  policies: Type.Array(
    Type.Object({
      name: Type.String(),
      version: Type.String(),
      hash: Type.String(),
      tenant_id: Type.Optional(Type.String()),
    }),
  ),
  last_reload_error: Type.Union([Type.Object({ at: Type.String(), errors: Type.Array(Type.String()) }), Type.Null()]),
  store: Type.Object({
    sessions: Type.String(),
    database: Type.String(),
    in_memory: Type.Object({ sessions: Type.Integer(), bytes: Type.Integer() }),
  }),
  limits: Type.Record(Type.String(), Type.Integer()),
  settings: Type.Object({}),
});
export type Diagnostics = Static<typeof Diagnostics>;

/** It asks nothing of the database, so it also answers while that is down. */
export function diagnosticsOf(services: Services): Diagnostics {
  const { settings, engine, database } = services;
  const detectors = engine.detection.detectors.map(({ id }) => id);
  const failed = engine.policies.lastReloadError;
  return {
    version: VERSION,
    node_version: process.version,
    uptime_seconds: Math.floor(process.uptime()),
    workers: settings.workers,
    detector_mode: detectors.includes(ONNX_NER) ? 'builtin+onnx' : 'builtin',
    detectors,
    policies: engine.policies
      .list()
      .map(({ name, version, hash, tenant }) => ({ name, version, hash, tenant_id: tenant })),
    last_reload_error: failed ? { at: failed.at, errors: failed.errors.map(formatProblem) } : null,
    store: { sessions: settings.session.store, database: database.kind, in_memory: storeUsage(services) },
    limits: settings.limits,
    settings: shownSettings(settings),
  };
}
