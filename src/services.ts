import type { Logger } from 'pino';
import type { Settings } from './config/settings';
import { OnnxDetector } from './detection/onnx';
import { Engine } from './engine';
import { MemorySessionStore } from './session/memory-store';
import { formatProblem } from './text/yaml-file';

/** All that a server is made of, apart from HTTP. */
export interface Services {
  readonly settings: Settings;
  readonly log: Logger;
  readonly engine: Engine;
  /** Settles when the optional model has loaded, or cannot. */
  readonly ready: Promise<void>;
}

export function createServices(settings: Settings, log: Logger): Services {
  const { session, limits } = settings;
  const onnx = settings.onnx_ner && new OnnxDetector(settings.onnx_ner, settings.data_dir, process.env.HF_ENDPOINT);
  if (onnx) log.info('The onnx-ner model is loading. The first time, it may have to be downloaded.');
  const engine = new Engine({
    secrets: session.secrets,
    store: session.store === 'memory' ? new MemorySessionStore(limits.session_store_bytes) : undefined,
    policiesDir: settings.policies_dir,
    defaultPolicy: settings.default_policy,
    onPolicyReload: ({ ok, errors }) => {
      if (ok) log.info('The policies were reloaded.');
      else log.error({ errors: errors.map(formatProblem) }, 'The policies are broken; the last good set is serving.');
    },
    ttlSeconds: session.ttl_seconds,
    maxTtlSeconds: session.max_ttl_seconds,
    limits,
    extraDetectors: onnx && [onnx],
  });
  for (const warning of engine.policies.warnings) log.warn(formatProblem(warning));
  return { settings, log, engine, ready: Promise.resolve().then(() => onnx?.ready) };
}
