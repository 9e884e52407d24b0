import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { stringify } from 'yaml';

/** File names with their content: text as it is, anything else as YAML. */
export type Files = Record<string, string | object>;

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === 'string' || Buffer.isBuffer(content) ? content : stringify(content));
  }
}

export function tempFolder(files: Files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'coatcheck-test-'));
  writeFiles(folder, files);
  return folder;
}

export const removeFolder = (folder: string) => rmSync(folder, { recursive: true, force: true });
