import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import ts from 'typescript';

/**
 * The built files that these lead to, and the packages that any of them names.
 * @param {string[]} entryPoints
 * @param {'.js' | '.d.ts'} extension
 * @returns {{ files: Set<string>, packages: Set<string> }}
 */
export function reachable(entryPoints, extension) {
  const files = new Set(entryPoints.map((file) => normalize(file)));
  /** @type {Set<string>} */
  const packages = new Set();
  for (const file of files) {
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8'), true, true).importedFiles) {
      const path = join(dirname(file), fileName.replace(/\.js$/, ''));
      if (!fileName.startsWith('.')) packages.add(fileName.split('/', fileName.startsWith('@') ? 2 : 1).join('/'));
      else files.add(existsSync(path + extension) ? path + extension : join(path, `index${extension}`));
    }
  }
  return { files, packages };
}
