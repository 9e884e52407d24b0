import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packageFile } from '../../src/common/package';

const DIST = packageFile(process.env.COATCHECK_TEST_DIST ?? 'dist');
const cwd = mkdtempSync(join(tmpdir(), 'coatcheck-project-'));

beforeAll(() => {
  const installed = join(cwd, 'node_modules', 'coatcheck');
  mkdirSync(installed, { recursive: true });
  writeFileSync(join(installed, 'package.json'), readFileSync(packageFile('package.json')));
  symlinkSync(DIST, join(installed, 'dist'));
  for (const name of ['express', 'fastify'])
    symlinkSync(packageFile('node_modules', name), join(installed, '..', name));
});
afterAll(() => rmSync(cwd, { recursive: true }));

/** It also shows that nothing keeps the process alive. */
const run = async (type, code) =>
  (await promisify(execFile)(process.execPath, [`--input-type=${type}`, '-e', code], { cwd, timeout: 20_000 })).stdout;

it('loads no framework or database, and no engine until one is made', async () => {
  const output = await run(
    'commonjs',
    `const library = require('coatcheck');
    library.redact('Mail jo@firma.de');
    library.expressRedact();
    const before = Object.keys(require.cache);
    library.createEngine().then(() => console.log(JSON.stringify([before, Object.keys(require.cache)])));`,
  );
  const [before, after] = JSON.parse(output);
  expect(before.filter((file) => file.includes('node_modules') || file === join(DIST, 'engine', 'engine.js'))).toEqual(
    [],
  );
  expect(after).toContain(join(DIST, 'engine', 'engine.js'));
  expect(after.filter((file) => /node_modules.(?:@nestjs|@?fastify|express|kysely|pg|@?libsql)/.test(file))).toEqual(
    [],
  );
});

describe.each(['guides/library.md', 'reference/redact-function.md'])('docs/%s', (page) => {
  const examples = [...readFileSync(packageFile('docs', page), 'utf8').matchAll(/^```js\n(.*?)^```/gms)];

  it.each(examples.map(([, code]) => code))('prints what example %# says, and writes no file', async (code) => {
    const expected = [...code.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, line]) => line);
    expect((await run('module', code)).trimEnd().split('\n')).toEqual(expected);
    expect(readdirSync(cwd)).toEqual(['node_modules']);
  });
});
