import type { Logger } from 'pino';
import { formatProblem } from '../common/yaml/yaml-file';
import { OnnxDetector } from '../detection/onnx';
import { Engine } from '../engine/engine';
import { MemorySessionStore } from '../engine/session/memory-store';
import type { SessionStore } from '../engine/session/session-store';
import type { Settings } from './config/settings';
import { CustomEntityRows } from './custom-entities/entity-rows';
import { StoredEntities } from './custom-entities/stored-entities';
import { openSemanticIndex } from './rag/vectors/open-semantic-index';
import type { SemanticIndex } from './rag/vectors/semantic-index';
import type { Database } from './storage/database';
import { DatabaseSessionStore } from './storage/database-session-store';
import { openDatabase } from './storage/open-database';
import { RevocationStore } from './storage/revocations/revocation-store';
import { Telemetry } from './telemetry/telemetry';
import { LongCalls } from './workers/long-calls';

/** All that a server is made of, apart from HTTP. */
export class Services {
  readonly telemetry: Telemetry;
  readonly store?: SessionStore;
  readonly revocations: RevocationStore;
  readonly engine: Engine;
  /** Absent with a model that runs in a process of its own, which only this thread can reach. */
  readonly longCalls?: LongCalls;

  constructor(
    readonly settings: Settings,
    readonly log: Logger,
    readonly database: Database,
    readonly storedEntities: StoredEntities,
    onnx?: OnnxDetector,
    readonly semantic?: SemanticIndex & { close(): void },
  ) {
    const { session, limits } = settings;
    this.telemetry = new Telemetry(settings, log);
    if (session.store === 'memory') this.store = new MemorySessionStore(limits.session_store_bytes);
    if (session.store === 'database') this.store = new DatabaseSessionStore(database, limits.session_store_bytes);
    this.revocations = new RevocationStore(database);
    const { secrets, ttl_seconds: ttlSeconds, max_ttl_seconds: maxTtlSeconds } = session;
    const options = { secrets, ttlSeconds, maxTtlSeconds, limits, defaultPolicy: settings.default_policy };
    const parts = { store: this.store, revocations: this.revocations, storedEntities, observer: this.telemetry };
    this.engine = new Engine({
      ...options,
      ...parts,
      policiesDir: settings.policies_dir,
      onPolicyReload: (result) => this.telemetry.policiesReloaded(result),
      extraDetectors: onnx && [onnx],
    });
    if (!onnx) this.longCalls = new LongCalls(options, { ...parts, policies: this.engine.policies });
    for (const warning of this.engine.policies.warnings) log.warn(formatProblem(warning));
  }

  async close(): Promise<void> {
    this.longCalls?.close();
    this.engine.close();
    this.storedEntities.close();
    this.semantic?.close();
    await this.database.close();
    this.telemetry.close();
  }
}

export async function createServices(settings: Settings, log: Logger): Promise<Services> {
  const database = await openDatabase(settings, log);
  const onnx = settings.onnx_ner && new OnnxDetector(settings.onnx_ner, settings.data_dir, process.env.HF_ENDPOINT);
  if (onnx) log.info('The onnx-ner model is loading. The first time, it may have to be downloaded.');
  await onnx?.ready;
  if (settings.rag?.embeddings === 'local') {
    log.info('The embedding model is loading. The first time, it may have to be downloaded.');
  }
  const semantic = await openSemanticIndex(settings, database);
  const storedEntities = new StoredEntities(new CustomEntityRows(database), log);
  await storedEntities.start();
  return new Services(settings, log, database, storedEntities, onnx, semantic);
}
