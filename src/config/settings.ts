import { resolve } from 'node:path';
import { isLoopbackHost } from '../auth/loopback';
import { DEFAULT_LIMITS, type Limits } from '../limits';
import { DEFAULT_MAX_TTL_SECONDS, DEFAULT_TTL_SECONDS } from '../session/sessions';
import type { Environment } from './environment';
import { generatedSecret } from './generated-secret';
import { readSettings } from './read-settings';
import { SettingsError } from './settings-error';
import type { SettingsFile } from './settings.schema';

type Filled<K extends keyof SettingsFile> = Required<Pick<SettingsFile, K>>;

/** The settings with their defaults filled in. */
export type Settings = Readonly<
  Omit<SettingsFile, 'session' | 'limits'> &
    Filled<'host' | 'port' | 'data_dir' | 'default_policy' | 'log_level' | 'auth'> & {
      session: Required<NonNullable<SettingsFile['session']>>;
      limits: Limits;
    }
>;

/** Throws a SettingsError that names what is wrong. */
export function loadSettings(env: Environment): Settings {
  const file = readSettings(env);
  const { host = '127.0.0.1', port = 3000, default_policy = 'default', log_level = 'info', auth = {} } = file;
  const { max_ttl_seconds = DEFAULT_MAX_TTL_SECONDS, store = 'memory' } = file.session ?? {};
  const { ttl_seconds = Math.min(DEFAULT_TTL_SECONDS, max_ttl_seconds) } = file.session ?? {};
  if (ttl_seconds > max_ttl_seconds) throw new SettingsError('session.ttl_seconds is above session.max_ttl_seconds.');
  if (!auth.disabled && !isLoopbackHost(host)) {
    throw new SettingsError(
      'host is not a loopback address, and no auth is set up. To serve anyone who can reach the port, ' +
        'set auth.disabled (COATCHECK_AUTH_DISABLED=true).',
    );
  }
  if (file.onnx_ner && !file.onnx_ner.model === !file.onnx_ner.folder) {
    throw new SettingsError('onnx_ner needs exactly one of model and folder.');
  }
  const data_dir = resolve(file.data_dir ?? '.coatcheck');
  const secrets = file.session?.secrets ?? [generatedSecret(data_dir)];
  return {
    ...file,
    ...{ host, port, data_dir, default_policy, log_level, auth },
    session: { secrets, ttl_seconds, max_ttl_seconds, store },
    limits: { ...DEFAULT_LIMITS, ...file.limits },
  };
}
