import { Inject, Injectable } from '@nestjs/common';
import { Type, type Static } from '@sinclair/typebox';
import { packageVersion } from '../../../common/package';
import { OneOf } from '../../../common/validation/schema';
import { formatProblem } from '../../../common/yaml/yaml-file';
import { Detection } from '../../../detection/detection';
import { ONNX_NER } from '../../../detection/onnx/find-names';
import { PolicyStore } from '../../../engine/policy/policy-store';
import { NO_USAGE, type StoreUsage } from '../../../engine/session/session-store';
import { SETTINGS } from '../../config/config.module';
import type { Settings } from '../../config/settings';
import type { Database } from '../../storage/database';
import { DATABASE, SESSION_STORE } from '../../storage/storage.module';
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
@Injectable()
export class DiagnosticsReport {
  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly detection: Detection,
    private readonly policies: PolicyStore,
    @Inject(DATABASE) private readonly database: Database,
    @Inject(SESSION_STORE) private readonly store?: { usage: StoreUsage },
  ) {}

  read(): Diagnostics {
    const { settings, policies, database } = this;
    const detectors = this.detection.detectors.map(({ id }) => id);
    const failed = policies.lastReloadError;
    return {
      version: packageVersion(),
      node_version: process.version,
      uptime_seconds: Math.floor(process.uptime()),
      workers: settings.workers,
      detector_mode: detectors.includes(ONNX_NER) ? 'builtin+onnx' : 'builtin',
      detectors,
      policies: policies.list().map(({ name, version, hash, tenant }) => ({ name, version, hash, tenant_id: tenant })),
      last_reload_error: failed ? { at: failed.at, errors: failed.errors.map(formatProblem) } : null,
      store: { sessions: settings.session.store, database: database.kind, in_memory: this.store?.usage ?? NO_USAGE },
      limits: settings.limits,
      settings: shownSettings(settings),
    };
  }
}
