import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SettingsError } from '../../common/errors';
import { MIN_SECRET_LENGTH } from '../../engine/session/keyring';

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
