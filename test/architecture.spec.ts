import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { packageFile } from '../src/common/package';

/** Each of these imports only from itself and from those before it. */
const LAYERS = ['common', 'detection', 'formats', 'engine', 'server'];
const SERVER_BASE = ['cluster', 'providers', 'config', 'storage', 'telemetry', 'http'];
const SERVER_FEATURES = [
  'peyeeye',
  'custom-entities',
  'api',
  'auth',
  'revocation',
  'rag',
  'proxy',
  'playground',
  'workers',
];
const ENTRY_POINTS = ['library', 'cli', 'client', 'index.ts', 'main.ts'];

const source = (file) => packageFile('src', file);
const files = readdirSync(source(''), { recursive: true, encoding: 'utf8' }).filter((f) => /(?<!\.spec)\.ts$/.test(f));

/** Types and lazy `require` calls count too. */
const imports = new Map(
  files.map((file) => {
    const { importedFiles } = ts.preProcessFile(readFileSync(source(file), 'utf8'), true, true);
    const resolve = (name) => {
      const path = join(dirname(file), name.replace(/\.js$/, ''));
      return [`${path}.ts`, join(path, 'index.ts')].find((candidate) => files.includes(candidate)) ?? path;
    };
    return [file, importedFiles.map(({ fileName }) => (fileName.startsWith('.') ? resolve(fileName) : fileName))];
  }),
);

const below = (folder) => files.filter((file) => file.startsWith(folder));
const importsWhere = (from, isBreach) =>
  from.flatMap((file) => imports.get(file).flatMap((target) => (isBreach(target) ? `${file} → ${target}` : [])));

function reachableFrom(start) {
  const reached = new Set(imports.get(start));
  for (const file of reached) for (const next of imports.get(file) ?? []) reached.add(next);
  return reached;
}

it('has nothing in src but the layers and the entry points', () => {
  expect(readdirSync(source('')).sort()).toEqual([...LAYERS, ...ENTRY_POINTS].sort());
});

it.each(LAYERS)('keeps %s to the layers before it', (layer) => {
  const allowed = LAYERS.slice(0, LAYERS.indexOf(layer) + 1);
  const isBreach = (target) => imports.has(target) && !allowed.includes(target.split('/')[0]);
  expect(importsWhere(below(`${layer}/`), isBreach)).toEqual([]);
});

it('keeps each folder of the server to those before it, so that http imports no feature', () => {
  const order = [...SERVER_BASE, ...SERVER_FEATURES];
  expect(
    readdirSync(source('server'))
      .filter((name) => !name.endsWith('.ts'))
      .sort(),
  ).toEqual(order.toSorted());
  const breaches = order.flatMap((folder, i) => {
    const allowed = [...order.slice(0, i + 1), 'injection.ts'];
    return importsWhere(
      below(`server/${folder}/`),
      (target) => target.startsWith('server/') && !allowed.includes(target.split('/')[1]),
    );
  });
  expect(breaches).toEqual([]);
});

it('keeps the client to itself, and the library away from the server', () => {
  expect(importsWhere(below('client/'), (target) => !target.startsWith('client/'))).toEqual([]);
  expect([...reachableFrom('index.ts')].filter((name) => /^(server|cli)\//.test(name))).toEqual([]);
});

it('keeps Nest and the databases to the server', () => {
  const others = files.filter((file) => !file.startsWith('server/'));
  expect(importsWhere(others, (target) => /^(@nestjs|kysely|pg$|libsql)/.test(target))).toEqual([]);
});

it('loads no web framework in the thread for long calls', () => {
  const reached = [...reachableFrom('server/workers/thread-main.ts')];
  expect(reached).toContain('engine/engine.ts');
  expect(reached.filter((name) => name.startsWith('@nestjs'))).toEqual([]);
});

it('keeps file parsers out of the process of the engine', () => {
  expect(reachableFrom('formats/worker/reader-main.ts')).toContain('formats/index.ts');
  const isParser = (name) => /^formats\/(?!shared|worker)\w+\//.test(name);
  expect([...reachableFrom('engine/engine.ts')].filter(isParser)).toEqual([]);
});

it('has no import cycle', () => {
  expect(files.filter((file) => reachableFrom(file).has(file))).toEqual([]);
});
