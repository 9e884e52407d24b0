// Follows tsc in a build. Of the declaration files, the package needs only those that its entry points lead to.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { reachable } from './reachable.mjs';

const needed = reachable(['dist/index.d.ts', 'dist/client/index.d.ts'], '.d.ts').files;

for (const name of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
  if (name.endsWith('.d.ts') && !needed.has(join('dist', name))) rmSync(join('dist', name));
}
