import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import sources from './sources.json';

export const CHECKSUMS = sources.flatMap(({ sha256 }) => Object.entries<string | undefined>(sha256));

/** Compares what the files hold once unpacked, since two runs of gzip seldom give the same bytes. */
export function checkFolder(folder: string, checksums = CHECKSUMS): [file: string, state: string][] {
  return checksums.map(([file, expected]) => {
    const path = join(folder, file);
    if (!existsSync(path)) return [file, 'missing'];
    try {
      return [file, hash('sha256', gunzipSync(readFileSync(path))) === expected ? 'same' : 'different'];
    } catch {
      return [file, 'not gzip'];
    }
  });
}
