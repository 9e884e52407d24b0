import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { packageFile } from '../src/common/package';
import { removeFolder, tempFolder, writeFiles } from './support/folders';
import { describeWith, has, itWith } from './support/needs';

jest.setTimeout(400_000);

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(COATCHECK|GUARDAI|NODE_ENV)/.test(name))),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  // As on a machine that can neither download nor compile re2.
  DEVELOPMENT_SKIP_GETTING_ASSET: 'true',
  npm_config_nodedir: '/nonexistent',
};
const run = (command, args, options) =>
  promisify(execFile)(command, args, { env, ...options }).catch((error) => {
    throw Object.assign(error, { message: `${error.message}\n${error.stdout}` });
  });
const sh = async (script, cwd) => (await run('sh', ['-c', script], { cwd })).stdout;
const folders = [];
const scratch = (files) => folders[folders.push(tempFolder(files)) - 1];
afterAll(() => folders.forEach((folder) => removeFolder(folder)));

/** Runs `check` once the command serves, and then ends the command with all that it started. */
async function whileServing([command, ...args], options, check) {
  const child = spawn(command, args, { ...options, detached: true });
  const closed = once(child, 'close');
  let output = '';
  const url = await new Promise((done, fail) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        const found = /running at (\S+)\. /.exec((output += data));
        if (found) done(found[1]);
      });
    }
    closed.then(() => fail(new Error(output)));
  });
  try {
    const reply = await fetch(`${url}/v1/transform`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ input: 'Ask Niamh Okafor at niamh@example.org' }),
    });
    expect((await reply.json()).safe_text).toBe('Ask {{person:p_001}} at {{email:e_001}}');
    const playground = await fetch(url, { headers: { accept: 'text/html' } });
    expect([playground.status, await playground.text()]).toEqual([200, expect.stringMatching(/^<!doctype html>/i)]);
    await check?.({ url, output });
  } finally {
    process.kill(-child.pid, 'SIGTERM');
    await closed;
  }
}

// Installing and building take most of the time, so the tests run in order and hand on what they have made.
const [repository, clone, project] = [scratch(), scratch(), scratch({ 'package.json': '{}' })];
let gitInstall;

beforeAll(async () => {
  if (!has('git')) return;
  const isIgnored = (path) => /^(node_modules|dist|\.dist-.*|\.git|\.cache|\.coatcheck|\.venv)$/.test(basename(path));
  cpSync(packageFile(), repository, { recursive: true, filter: (path) => !isIgnored(path) });
  const commit = 'git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm test';
  await sh(`git init -q && git add -A && ${commit} && git clone -q . '${clone}'`, repository);
  // It runs beside the first test, and its own test reports a failure.
  gitInstall = sh(`npm install 'git+file://${repository}'`, project);
  gitInstall.catch(() => undefined);
});

itWith('git')('serves with npm start straight after a clone, and builds only once', async () => {
  const options = { cwd: clone, env: { ...env, COATCHECK_PORT: '0' } };
  await whileServing(['npm', 'start'], options, ({ output }) => expect(output).toMatch(/Installing.*Building/s));
  await whileServing(['npm', 'start'], options, ({ output }) => expect(output).not.toMatch(/Installing|Building/));
});

itWith('git')('serves what nest build has built', async () => {
  await sh('npx nest build', clone);
  await whileServing(['node', 'dist/main.js'], { cwd: clone, env: { ...env, COATCHECK_PORT: '0' } });
});

describeWith('git')('the package', () => {
  const installed = join(project, 'node_modules', 'coatcheck');
  const installedFiles = () =>
    readdirSync(installed, { recursive: true })
      .filter((name) => !name.startsWith('node_modules') && statSync(join(installed, name)).isFile())
      .sort();
  const IMPORTS = `import { createEngine, redact } from 'coatcheck';\nimport * as client from 'coatcheck/client';`;
  const REQUIRES = `const { createEngine, redact } = require('coatcheck');\nconst client = require('coatcheck/client');`;
  const PROGRAM = `
    createEngine().then(async (engine) => {
      const { safeText } = await engine.transform({ input: 'Ask Niamh Okafor' });
      console.log(safeText, redact('ada@example.com').redacted, typeof client.CoatcheckError);
    });`;
  const TYPED = `${IMPORTS}${PROGRAM}
    // @ts-expect-error The types are real.
    redact(1);
    // @ts-expect-error So are the client's.
    client.nothing;`;

  async function expectToWork() {
    const command = join(project, 'node_modules', '.bin', 'coatcheck');
    writeFiles(project, { 'use.mjs': IMPORTS + PROGRAM, 'use.cjs': REQUIRES + PROGRAM });
    const [safe, ...printed] = await Promise.all([
      sh(`echo 'Ask Niamh Okafor' | '${command}' transform`, project),
      sh('node use.mjs', project),
      sh('node use.cjs', project),
    ]);
    expect(safe).toBe('Ask {{person:p_001}}\n');
    expect(printed).toEqual(Array(2).fill('Ask {{person:p_001}} [EMAIL] function\n'));
    await whileServing([command, 'serve', '--port', '0'], { cwd: project, env });
  }

  it('works when it is installed from a git URL', async () => {
    await gitInstall;
    await expectToWork();
  });

  it('works when it is installed from npm pack, which holds the same files and no others', async () => {
    const fromGit = installedFiles();
    const tarball = (await sh('npm pack --silent', clone)).trim();
    removeFolder(installed);
    await sh(`npm install 'coatcheck@file:${join(clone, tarball)}'`, project);
    await expectToWork();
    expect(installedFiles()).toEqual(fromGit);
    const isNeeded = /^(?:(?:dist|models|playground|policies|schemas)\/|(?:LICENSE|NOTICE|README\.md|package\.json)$)/;
    expect(fromGit.filter((name) => !isNeeded.test(name) || /tsconfig|\.(?:spec\.|map$|built$)/.test(name))).toEqual(
      [],
    );
  });

  it.each([
    ['nodenext', 'nodenext', 'typed.mts typed.cts'],
    ['bundler', 'preserve', 'typed.mts'],
  ])('has types under %s resolution that need no @types package', async (resolution, module, files) => {
    writeFiles(project, { 'typed.mts': TYPED, 'typed.cts': TYPED });
    const compilerOptions = { strict: true, noEmit: true, target: 'es2022', types: [], skipDefaultLibCheck: true };
    const config = {
      compilerOptions: { ...compilerOptions, module, moduleResolution: resolution },
      files: files.split(' '),
    };
    writeFiles(project, { 'tsconfig.json': JSON.stringify(config) });
    const read = await sh(`node '${require.resolve('typescript/bin/tsc')}' --listFiles`, project);
    expect(read).toContain('coatcheck/dist/client/index.d.ts');
    expect(read).not.toContain('/@types/');
  });
});

describe('the Dockerfile', () => {
  const steps = readFileSync(packageFile('Dockerfile'), 'utf8')
    .replaceAll('\\\n', '')
    .split('\n')
    .filter((line) => /^[A-Z]/.test(line))
    .map((line) => ({ name: line.split(' ', 1)[0], rest: line.slice(line.indexOf(' ') + 1) }));
  const last = (name) => steps.findLast((step) => step.name === name).rest;

  /** The clone has run the same `npm ci`, so here it is only checked, and the clone's packages move in. */
  async function npmStep(command, app) {
    if (!command.startsWith('npm ci')) return sh(command, app);
    await sh(`${command} --dry-run`, app);
    renameSync(join(clone, 'node_modules'), join(app, 'node_modules'));
  }

  /** Carries out COPY and the npm steps, with a folder for each stage's /app. */
  async function build() {
    const stages = [];
    for (const { name, rest } of steps) {
      if (name === 'FROM') stages.push(scratch());
      const app = stages.at(-1);
      if (name === 'RUN' && rest.startsWith('npm')) await npmStep(rest, app);
      if (name !== 'COPY') continue;
      const words = rest.split(' ');
      const fromBuild = words[0] === '--from=build' && words.shift();
      const target = words.pop();
      for (const word of words) {
        const from = fromBuild ? word.replace('/app', stages[0]) : packageFile(word);
        mkdirSync(join(app, target), { recursive: true });
        cpSync(from, join(app, target, target.endsWith('/') ? basename(word) : ''), { recursive: true });
      }
    }
    return stages.at(-1);
  }

  it('is multi-stage, non-root and on port 8080', () => {
    expect(steps.filter(({ name }) => name === 'FROM')).toHaveLength(2);
    expect([last('USER'), last('EXPOSE')]).toEqual(['node', '8080']);
    expect(last('ENV')).toContain('COATCHECK_PORT=8080');
  });

  itWith('git')('has steps that give a working server, and a health check that tells', async () => {
    const app = await build();
    expect(existsSync(join(app, 'node_modules', 'jest'))).toBe(false);
    const imageEnv = Object.fromEntries(
      last('ENV')
        .split(' ')
        .map((pair) => pair.split('=')),
    );
    const local = { COATCHECK_HOST: '127.0.0.1', COATCHECK_PORT: '0', COATCHECK_DATA_DIR: scratch() };
    const inImage = { ...env, ...imageEnv, ...local };
    const [command, ...args] = JSON.parse(last('HEALTHCHECK').split(' CMD ')[1]);
    let healthCheck;
    await whileServing(JSON.parse(last('CMD')), { cwd: app, env: inImage }, ({ url }) => {
      healthCheck = () => run(command, args, { env: { ...inImage, COATCHECK_PORT: new URL(url).port } });
      return healthCheck();
    });
    await expect(healthCheck()).rejects.toMatchObject({ code: 1 });
  });
});
