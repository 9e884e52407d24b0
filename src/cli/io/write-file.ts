import { randomBytes } from 'node:crypto';
import { renameSync, rmSync, statSync, writeFileSync, type BigIntStats } from 'node:fs';
import { dirname, join } from 'node:path';

export const PRIVATE_FILE = 0o600;

export const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** The same for every name of a file, through links of both kinds. Undefined if there is no such file. */
export function identityAt(path: string): string | undefined {
  try {
    return identityOf(statSync(path, { bigint: true }));
  } catch {
    return undefined;
  }
}

/** A reader sees the old file or the whole new one. */
export function writeAtomically(path: string, content: Buffer | string, mode?: number): void {
  const draft = join(dirname(path), `.coatcheck-${randomBytes(6).toString('hex')}`);
  try {
    writeFileSync(draft, content, { mode, flag: 'wx', flush: true });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
