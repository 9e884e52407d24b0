// Follows tsc in a build. Of the declaration files, the package needs only those that its entry points lead to.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const needed = new Set([join('dist', 'index.d.ts'), join('dist', 'client', 'index.d.ts')]);
for (const file of needed) {
  for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
    if (!fileName.startsWith('.')) continue;
    const path = join(dirname(file), fileName.replace(/\.js$/, ''));
    needed.add(existsSync(`${path}.d.ts`) ? `${path}.d.ts` : join(path, 'index.d.ts'));
  }
}

for (const name of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
  if (name.endsWith('.d.ts') && !needed.has(join('dist', name))) rmSync(join('dist', name));
}
