// Compiles the optional package `re2`, which an install leaves unbuilt. It needs Python, make and a C++ compiler.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** @returns {boolean} */
const loads = () => spawnSync(process.execPath, ['-e', "require('re2')"]).status === 0;

if (!loads()) {
  const prefix = dirname(dirname(process.execPath));
  // With Node's own headers at hand, nothing is downloaded.
  const headers = existsSync(join(prefix, 'include', 'node', 'node.h')) ? { npm_config_nodedir: prefix } : {};
  const env = { ...process.env, ...headers };
  console.log('Compiling re2, which can take a few minutes…');
  const build = spawnSync('npm run rebuild 2>&1', { cwd: 'node_modules/re2', env, shell: true, maxBuffer: 2 ** 26 });
  if (build.status !== 0) console.error(String(build.error ?? build.stdout));
  // The object files are many times the size of the binary.
  rmSync('node_modules/re2/build/Release/obj.target', { recursive: true, force: true });
}
if (!loads()) {
  console.error('The package re2 could not be built; see above. Patterns run on re2js without it.');
  process.exit(1);
}
console.log('The native re2 is ready.');
