// Follows tsc in a build. Finding and compiling the modules behind `redact` takes longer than three starts of Node.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));
const dist = resolve(root, process.argv[2] ?? 'dist');

/** @type {(path: string) => typeof import('../../src/library/redact/bundle.js')} */
const load = createRequire(import.meta.url);
const { BUNDLE, BYTECODE, runBundle } = load(resolve(dist, 'library/redact/bundle.js'));

buildSync({
  absWorkingDir: root,
  entryPoints: ['src/library/redact/redact-text.ts'],
  outfile: BUNDLE,
  bundle: true,
  minifyWhitespace: true,
  lineLimit: 500,
  packages: 'external',
  platform: 'node',
  target: 'node20',
});

// V8 compiles a function when it is first called, and the bytecode holds only those.
const SAMPLE = 'Call 512-555-0177 or jo@example.com, card 4111 1111 1111 1111, at 12 Alder Avenue, Austin, TX 78713.';
const { script, exports } = runBundle();
for (const text of [SAMPLE, JSON.stringify({ note: SAMPLE })]) exports.redactText(text, []);
writeFileSync(BYTECODE, script.createCachedData());
