// Packs `coatcheck-core`: the library alone, from the same build, with only the packages that it loads.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { reachable } from './reachable.mjs';

const destination = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? '.');
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const ENTRY_POINTS = ['dist/index.js', 'dist/formats/worker/reader-main.js'];
const DATA = ['models', 'policies', 'schemas/policy.schema.json', 'LICENSE', 'NOTICE'];
/** Images and PDF. Without them, such a file is refused with an error that says so. */
const LEFT_OUT = /^(?:sharp|pdf-lib|pdfjs-dist|@napi-rs\/canvas|@?tesseract)/;

/** @type {(text: string) => typeof import('../package.json')} */
const parse = JSON.parse;
const { version, license, engines, dependencies, optionalDependencies } = parse(readFileSync('package.json', 'utf8'));
const code = reachable(ENTRY_POINTS, '.js');
const manifest = {
  name: 'coatcheck-core',
  description: 'The Coatcheck engine as a library, without the server, databases, OCR and PDF.',
  ...{ version, license, engines, type: 'commonjs', main: 'dist/index.js', types: 'dist/index.d.ts' },
  exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' }, './package.json': './package.json' },
  dependencies: Object.fromEntries(
    Object.entries(dependencies).filter(([name]) => code.packages.has(name) && !LEFT_OUT.test(name)),
  ),
  peerDependencies: optionalDependencies,
  peerDependenciesMeta: { re2: { optional: true } },
};

const folder = mkdtempSync(join(tmpdir(), 'coatcheck-core-'));
try {
  for (const file of [...code.files, ...reachable(['dist/index.d.ts'], '.d.ts').files, ...DATA]) {
    cpSync(file, join(folder, file), { recursive: true });
  }
  cpSync('docs/guides/library.md', join(folder, 'README.md'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  const env = { ...process.env, npm_config_pack_destination: destination };
  process.exitCode = spawnSync('npm pack --silent', { cwd: folder, env, shell: true, stdio: 'inherit' }).status ?? 1;
} finally {
  rmSync(folder, { recursive: true });
}
