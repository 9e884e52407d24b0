import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DEFAULT_LIMITS, SettingsError, type Limits } from '../../common';
import { MIN_SECRET_LENGTH } from '../../engine/session/keyring';
import { DEFAULT_MAX_TTL_SECONDS, DEFAULT_TTL_SECONDS } from '../../engine/session/sessions';
import { authProblem } from './auth.settings';
import type { Environment } from './environment';
import { readSettings } from './read-settings';
import type { SettingsFile } from './settings.schema';

function create(path: string): void {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, `${randomBytes(32).toString('base64url')}\n`, { mode: 0o600, flush: true });
  try {
    // A link never replaces a file, so of two processes that start together, both get the first one's secret.
    linkSync(draft, path);
  } catch (error) {
    if (!existsSync(path)) throw error;
  } finally {
    rmSync(draft);
  }
}

/** The secret of a server that was given none. It is made once, so that sessions outlive a restart. */
export function generatedSecret(dataDir: string): string {
  const path = join(dataDir, 'secret');
  let secret: string;
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    if (!existsSync(path)) create(path);
    secret = readFileSync(path, 'utf8').trim();
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    throw new SettingsError(
      `data_dir: ${path} cannot be used (${code}). Choose another folder, or set session.secrets.`,
    );
  }
  if (secret.length < MIN_SECRET_LENGTH) throw new SettingsError(`data_dir: ${path} is damaged: it holds no secret.`);
  return secret;
}

type Filled<K extends keyof SettingsFile> = Required<Pick<SettingsFile, K>>;

/** The settings with their defaults filled in. */
export type Settings = Readonly<
  Omit<SettingsFile, 'session' | 'limits'> &
    Filled<'host' | 'port' | 'data_dir' | 'default_policy' | 'log_level' | 'auth' | 'workers' | 'shutdown_seconds'> & {
      session: Required<NonNullable<SettingsFile['session']>>;
      limits: Limits;
    }
>;

function sessionSettings(
  { session = {}, database_url, workers = 1 }: SettingsFile,
  dataDir: string,
): Settings['session'] {
  const { max_ttl_seconds = DEFAULT_MAX_TTL_SECONDS, store = database_url || workers > 1 ? 'database' : 'memory' } =
    session;
  const { ttl_seconds = Math.min(DEFAULT_TTL_SECONDS, max_ttl_seconds) } = session;
  if (ttl_seconds > max_ttl_seconds) throw new SettingsError('session.ttl_seconds is above session.max_ttl_seconds.');
  if (store === 'memory' && workers > 1) {
    throw new SettingsError('session.store cannot be "memory" with several workers: each would have its own sessions.');
  }
  if (database_url && !session.secrets) {
    throw new SettingsError('database_url needs session.secrets (COATCHECK_SESSION_SECRET), the same on every node.');
  }
  return { secrets: session.secrets ?? [generatedSecret(dataDir)], ttl_seconds, max_ttl_seconds, store };
}

/** Throws a SettingsError that names what is wrong. */
export function loadSettings(env: Environment): Settings {
  const file = readSettings(env);
  const { host = '127.0.0.1', port = 3000, default_policy = 'default', log_level = 'info', auth = {} } = file;
  const { workers = 1, shutdown_seconds = 20 } = file;
  const problem = authProblem(auth, host);
  if (problem) throw new SettingsError(problem);
  if (file.onnx_ner && !file.onnx_ner.model === !file.onnx_ner.folder) {
    throw new SettingsError('onnx_ner needs exactly one of model and folder.');
  }
  const data_dir = resolve(file.data_dir ?? '.coatcheck');
  return {
    ...file,
    ...{ host, port, data_dir, default_policy, log_level, auth, workers, shutdown_seconds },
    session: sessionSettings(file, data_dir),
    limits: { ...DEFAULT_LIMITS, ...file.limits },
  };
}
