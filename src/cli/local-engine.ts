import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DEFAULT_TENANT, type Caller } from '../common';
import { Engine } from '../engine/engine';
import { MemorySessionStore } from '../engine/session/memory-store';
import { SessionCipher } from '../engine/session/session-cipher';
import { DEFAULT_MAX_TTL_SECONDS } from '../engine/session/sessions';
import { readSettings } from '../server/config/read-settings';
import { loadSettings } from '../server/config/settings';
import { asVariables, type InputOptions } from './options';

export interface LocalEngine {
  readonly engine: Engine;
  readonly caller: Caller;
  readonly store: MemorySessionStore;
  readonly cipher: SessionCipher;
}

interface Needs {
  /** A session goes to or comes from a file. Otherwise no secret is made or read. */
  readonly secret?: boolean;
  /** The revocations and stored entities of a server with these settings, if it has a database. */
  readonly database?: boolean;
}

/** Runs `work` on an engine in this process, set up as a server with the same settings would be. */
export async function withEngine<T>(
  options: InputOptions,
  needs: Needs,
  work: (local: LocalEngine) => Promise<T>,
): Promise<T> {
  // Nothing listens, so the address that a server would have needs no auth.
  const env = { ...process.env, ...asVariables({ ...options, host: '127.0.0.1' }) };
  const given = readSettings(env);
  const dataDir = resolve(given.data_dir ?? '.coatcheck');
  const usesDatabase = needs.database && (given.database_url ?? existsSync(join(dataDir, 'coatcheck.db')));
  const settings = needs.secret || usesDatabase ? loadSettings(env) : undefined;
  const secrets = settings?.session.secrets ?? [randomBytes(32).toString('hex')];
  const { max_ttl_seconds: maxTtlSeconds = DEFAULT_MAX_TTL_SECONDS, ttl_seconds: ttlSeconds } = given.session ?? {};

  const state = usesDatabase ? await (await import('./server-state.js')).openServerState(settings!) : undefined;
  const onnx =
    given.onnx_ner &&
    new (await import('../detection/onnx/index.js')).OnnxDetector(given.onnx_ner, dataDir, process.env.HF_ENDPOINT);
  // It holds one session, which `limits.session_values` bounds.
  const store = new MemorySessionStore(Infinity);
  let engine: Engine | undefined;
  try {
    await onnx?.ready;
    engine = new Engine({
      ...{ secrets, store, maxTtlSeconds, revocations: state?.revocations, storedEntities: state?.storedEntities },
      // Files are often restored days later, so the server's default of an hour would surprise.
      ttlSeconds: ttlSeconds ?? maxTtlSeconds,
      policiesDir: given.policies_dir,
      defaultPolicy: given.default_policy,
      limits: given.limits,
      extraDetectors: onnx && [onnx],
    });
    // One run, one set of policies.
    engine.policies.close();
    const caller = { tenant: options.tenant ?? DEFAULT_TENANT };
    return await work({ engine, caller, store, cipher: new SessionCipher(secrets) });
  } finally {
    (engine ?? onnx)?.close();
    await state?.close();
  }
}
