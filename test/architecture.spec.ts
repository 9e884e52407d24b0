import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { packageFile } from '../src/common/package';

const source = (file) => packageFile('src', file);
const files = readdirSync(source(''), { recursive: true, encoding: 'utf8' }).filter((f) => /(?<!\.spec)\.ts$/.test(f));

/** The engine's folders, in the order of the table in the manual. */
const layers = [...readFileSync(packageFile('docs', 'architecture.md'), 'utf8').matchAll(/^\| (`[a-z`, -]+`) \|/gm)]
  .flatMap(([, cell]) => cell.replaceAll('`', '').split(', '))
  .filter((name) => existsSync(source(name)));

const imports = new Map(
  files.map((file) => {
    const names = ts.preProcessFile(readFileSync(source(file), 'utf8')).importedFiles.map(({ fileName }) => fileName);
    const resolve = (name) => {
      const path = join(dirname(file), name.replace(/\.js$/, ''));
      return [`${path}.ts`, join(path, 'index.ts')].find((candidate) => files.includes(candidate)) ?? path;
    };
    return [file, names.map((name) => (name.startsWith('.') ? resolve(name) : name))];
  }),
);

const isWiring = (file) => /\.(controller|module)\.ts$|^http\//.test(file);
const layerOf = (file) => layers.indexOf(file.split('/')[0]);

function reachableFrom(start) {
  const reached = new Set(imports.get(start));
  for (const file of reached) for (const next of imports.get(file) ?? []) reached.add(next);
  return reached;
}

it('keeps each engine folder to the folders above it', () => {
  expect(layers).toEqual(expect.arrayContaining(['text', 'session', 'rehydrate', 'files']));
  const isAllowed = (file, target) =>
    !imports.has(target) || !target.includes('/') || (layerOf(target) >= 0 && layerOf(target) <= layerOf(file));
  const breaches = files
    .filter((file) => layerOf(file) >= 0 && !isWiring(file))
    .flatMap((file) => imports.get(file).flatMap((target) => (isAllowed(file, target) ? [] : `${file} → ${target}`)));
  expect(breaches).toEqual([]);
});

it('keeps Nest to controllers, modules and http/', () => {
  expect(
    files.filter((file) => !isWiring(file) && imports.get(file).some((name) => name.startsWith('@nestjs'))),
  ).toEqual([]);
});

it('builds the engine with no web framework and no database', () => {
  expect([...reachableFrom('engine.ts')].filter((name) => /^(@nestjs|fastify|kysely|pg$|libsql)/.test(name))).toEqual(
    [],
  );
});

it('keeps file parsers out of the process of the engine', () => {
  expect(reachableFrom('files/reading/reader-main.ts')).toContain('files/formats/index.ts');
  expect([...reachableFrom('engine.ts')].filter((name) => name.startsWith('files/formats/'))).toEqual([]);
});

it('has no import cycle', () => {
  expect(files.filter((file) => reachableFrom(file).has(file))).toEqual([]);
});
