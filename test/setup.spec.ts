import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { packageFile } from '../src/package-files';
import { removeFolder, tempFolder } from './support/folders';

jest.setTimeout(400_000);

const run = promisify(execFile);
const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(COATCHECK|GUARDAI|NODE_ENV)/.test(name)),
);
const folders = [];
const scratch = () => folders[folders.push(tempFolder({})) - 1];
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
    await check({ url, output });
  } finally {
    process.kill(-child.pid, 'SIGTERM');
    await closed;
  }
}

it('serves with npm start straight after a clone, and builds only once', async () => {
  const clone = scratch();
  const isIgnored = (path) => /^(node_modules|dist|\.dist-.*|\.git|\.cache|\.coatcheck)$/.test(basename(path));
  cpSync(packageFile(), clone, { recursive: true, filter: (path) => !isIgnored(path) });
  const options = { cwd: clone, env: { ...cleanEnv, COATCHECK_PORT: '0' } };
  await whileServing(['npm', 'start'], options, ({ output }) => expect(output).toMatch(/Installing.*Building/s));
  await whileServing(['npm', 'start'], options, ({ output }) => expect(output).not.toMatch(/Installing|Building/));
});

describe('the Dockerfile', () => {
  const steps = readFileSync(packageFile('Dockerfile'), 'utf8')
    .replaceAll('\\\n', '')
    .split('\n')
    .filter((line) => /^[A-Z]/.test(line))
    .map((line) => ({ name: line.split(' ', 1)[0], rest: line.slice(line.indexOf(' ') + 1) }));
  const last = (name) => steps.findLast((step) => step.name === name).rest;

  /** Carries out COPY and the npm steps, with a folder for each stage's /app. */
  async function build() {
    const stages = [];
    for (const { name, rest } of steps) {
      if (name === 'FROM') stages.push(scratch());
      const app = stages.at(-1);
      if (name === 'RUN' && rest.startsWith('npm')) await run('sh', ['-c', rest], { cwd: app, env: cleanEnv });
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

  it('has steps that give a working server, and a health check that tells', async () => {
    const app = await build();
    expect(existsSync(join(app, 'node_modules', 'jest'))).toBe(false);
    const imageEnv = Object.fromEntries(
      last('ENV')
        .split(' ')
        .map((pair) => pair.split('=')),
    );
    const local = { COATCHECK_HOST: '127.0.0.1', COATCHECK_PORT: '0', COATCHECK_DATA_DIR: scratch() };
    const env = { ...cleanEnv, ...imageEnv, ...local };
    const [command, ...args] = JSON.parse(last('HEALTHCHECK').split(' CMD ')[1]);
    let healthCheck;
    await whileServing(JSON.parse(last('CMD')), { cwd: app, env }, ({ url }) => {
      healthCheck = () => run(command, args, { env: { ...env, COATCHECK_PORT: new URL(url).port } });
      return healthCheck();
    });
    await expect(healthCheck()).rejects.toMatchObject({ code: 1 });
  });
});
