import { randomBytes } from 'node:crypto';
import { stringify } from 'yaml';
import { keyDigest } from '../../server/config/auth.settings';
import type { KeygenFlags } from '../options';
import { print, printJson } from '../terminal';

const randomSecret = (): string => randomBytes(32).toString('hex');

/** What it prints is a settings file, with the key in a comment. */
export function keygen({ name, scopes, tenant, json }: KeygenFlags): void {
  const [key, secret] = [randomSecret(), randomSecret()];
  const entry = { name, key_sha256: keyDigest({ key }).toString('hex'), scopes, tenant };
  if (json) {
    printJson({ api_key: key, settings_entry: entry, session_secret: secret });
    return;
  }
  const lines = [
    '# The API key, for your application. The settings need only its hash, so delete this comment from them.',
    `#   ${key}`,
    ...stringify({ auth: { api_keys: [entry] } }).split('\n'),
    '# The session secret, for a new installation. COATCHECK_SESSION_SECRET can hold it instead.',
    ...stringify({ session: { secrets: [secret] } })
      .trimEnd()
      .split('\n'),
  ];
  for (const line of lines) print(line);
}
