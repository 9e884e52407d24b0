import { DEFAULT_LIMITS, type Limits } from '../common';
import { nerDetector, regexDetector } from '../detection/builtin-detectors';
import { Detection } from '../detection/detection';
import type { Detector } from '../detection/detector';
import { builtinTypes } from '../detection/entities/catalogue';
import type { FileReader } from '../formats/worker/file-reader';
import { Batch } from './batch/batch';
import { Files } from './files/files';
import { ReaderPool } from './files/reader-pool';
import { Inspector } from './inspect/inspector';
import type { Observer } from './observer';
import { OutputGuard } from './output-guard/output-guard';
import { PolicyAccess } from './policy/policy-access';
import { PolicyStore, type PolicyStoreOptions, type StoredEntities } from './policy/policy-store';
import { Rehydrator } from './rehydrate/rehydrator';
import type { RevocationLookup } from './revocation/revocation-list';
import { SessionCipher } from './session/session-cipher';
import type { SessionStore } from './session/session-store';
import { DEFAULT_MAX_TTL_SECONDS, DEFAULT_TTL_SECONDS, Sessions } from './session/sessions';
import { Transformer } from './transform/transformer';

export interface EngineOptions {
  /** The first encrypts, and any of them decrypts. */
  readonly secrets: readonly string[];
  /** Absent: every session is sealed. The engine closes it. */
  readonly store?: SessionStore;
  /** Absent: nothing is revoked. */
  readonly revocations?: RevocationLookup;
  readonly storedEntities?: StoredEntities;
  readonly policiesDir?: string;
  readonly defaultPolicy?: string;
  /** The default policy, unless given. Without them, the engine does not start. */
  readonly requiredPolicies?: readonly string[];
  readonly onPolicyReload?: PolicyStoreOptions['onReload'];
  readonly ttlSeconds?: number;
  readonly maxTtlSeconds?: number;
  readonly limits?: Partial<Limits>;
  /** In place of the built-in ones. */
  readonly detectors?: readonly Detector[];
  /** Run after the others. The engine closes them. */
  readonly extraDetectors?: readonly (Detector & { close(): void })[];
  /** In place of the pool of child processes. The engine closes it. */
  readonly fileReader?: FileReader;
  readonly observer?: Observer;
  readonly now?: () => number;
}

/** The parts wired together without Nest, for the library, the command and the server's thread for long calls. */
export class Engine {
  readonly limits: Limits;
  readonly detection: Detection;
  readonly policies: PolicyStore;
  readonly policyAccess: PolicyAccess;
  readonly sessions: Sessions;
  readonly transformer: Transformer;
  readonly rehydrator: Rehydrator;
  readonly inspector: Inspector;
  readonly batch: Batch;
  readonly files: Files;
  private readonly fileReader: FileReader;

  constructor(private readonly options: EngineOptions) {
    const { defaultPolicy = 'default', extraDetectors = [] } = options;
    const detectors = [...(options.detectors ?? [regexDetector(), nerDetector()]), ...extraDetectors];
    const limits = (this.limits = { ...DEFAULT_LIMITS, ...options.limits });
    this.detection = new Detection(detectors, limits.detection_ms);
    this.policies = new PolicyStore({
      types: builtinTypes,
      detectors: detectors.map(({ id }) => id),
      directory: options.policiesDir,
      storedEntities: options.storedEntities,
      requiredPolicies: options.requiredPolicies ?? [defaultPolicy],
      onReload: options.onPolicyReload,
    });
    this.sessions = new Sessions({
      cipher: new SessionCipher(options.secrets),
      store: options.store,
      ttlSeconds: options.ttlSeconds ?? DEFAULT_TTL_SECONDS,
      maxTtlSeconds: options.maxTtlSeconds ?? DEFAULT_MAX_TTL_SECONDS,
      limits,
      now: options.now ?? Date.now,
    });
    const access = (this.policyAccess = new PolicyAccess(this.policies, defaultPolicy));
    this.transformer = new Transformer(this.detection, access, this.sessions, limits, options.observer);
    this.rehydrator = new Rehydrator(
      new OutputGuard(this.detection),
      access,
      this.sessions,
      limits,
      options.revocations,
      options.observer,
    );
    this.inspector = new Inspector(this.detection, access, limits);
    this.batch = new Batch(this.transformer, this.inspector, limits);
    this.fileReader = options.fileReader ?? new ReaderPool();
    this.files = new Files(this.transformer, this.rehydrator, this.fileReader, limits);
    this.policies.watch();
  }

  close(): void {
    this.policies.close();
    this.fileReader.close();
    this.options.store?.close();
    for (const detector of this.options.extraDetectors ?? []) detector.close();
  }
}
