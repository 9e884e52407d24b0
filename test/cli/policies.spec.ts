import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { packageVersion } from '../../src/common/package';
import { env, MAIN, workspace } from './run';

const places = (problems) => problems.map(({ file, line, column }) => `${file}:${line}:${column}`);

it.concurrent('lists every problem of policy files and folders', async () => {
  const { sh } = workspace({
    'p/base.yaml': 'name: base\nversion: 1.0.0\nextends: default\n',
    'p/child.yaml': 'name: child\nversion: 1.0.0\nextends: base\n',
    'p/bad.yaml': 'name: bad\nversion: 1.0.0\nrules:\n  - { entity_type: emial, action: hide }\n',
    'p/orphan.yaml': 'name: orphan\nversion: 1.0.0\nextends: nobody\n',
  });
  expect(await sh('coatcheck policy validate p/child.yaml')).toMatchObject({ code: 0 });
  const { stdout, code } = await sh('coatcheck policy validate p gone.yaml --json');
  expect(code).toBe(1);
  expect(places(JSON.parse(stdout).errors)).toEqual([
    'gone.yaml:1:1',
    'p/bad.yaml:4:20',
    'p/bad.yaml:4:35',
    'p/orphan.yaml:3:10',
  ]);
});

it.concurrent('fails each expectation that is not met, at its line', async () => {
  const { sh, path } = workspace({
    'p/firm.yaml': {
      ...{ name: 'firm', version: '1.0.0', extends: 'default' },
      rules: [{ entity_type: 'credit_card', action: 'block' }],
      on_block: 'reject',
      output_guard: { channels: { export: { default_action: 'block' } } },
    },
  });
  const tests = `policy: firm
cases:
  - input: Mail ada@example.com today
    expect:
      hidden: [Mail ada@example.com]
      kept: [com today]
      types: []
      actions: { email: block }
      safe_text: Mail
      channels: { log_safe: Mail ada@example.com today }
      blocked_channels: [user_output]
  - { input: Hello, expect: { rejected: true } }
  - { input: Card 4242 4242 4242 4242, expect: { kept: [Card] } }
  - { input: Hello, policy: nobody, expect: { types: [] } }
  - { input: Card 4242 4242 4242 4242, expect: { rejected: true } }
  - { input: Hello, reply: ada@example.com, expect: { blocked_channels: [export] } }
  - { input: Dear Mr Mu\u0308ller, expect: { hidden: [Müller] } }
`;
  writeFileSync(path('t.yaml'), Buffer.from(`\ufeff${tests.replaceAll('\n', '\r\n')}`, 'utf16le'));
  const { stdout, code } = await sh('coatcheck policy test t.yaml --policies p --json');
  const { cases, errors } = JSON.parse(stdout);
  expect([code, errors]).toEqual([1, []]);
  expect(cases.map(({ problems }) => problems.map(({ line }) => line))).toEqual([
    [5, 6, 7, 8, 9, 10, 11],
    [12],
    [13],
    [14],
    [],
    [],
    [],
  ]);
});

it.concurrent('refuses tests that could not fail', async () => {
  const { sh } = workspace({
    't/a.yaml': 'cases:\n  - input: x\n    expect: { hiden: [x] }\n',
    't/b.yaml': 'cases:\n  - input: x\n  - input: x\n    expect: { hidden: [y] }\n',
    't/c.yaml': 'cases: []\n',
    't/d.yaml': 'cases:\n  - input: x\n    expect: { channels: {} }\n',
  });
  const { stdout, code } = await sh('coatcheck policy test t --json');
  expect(code).toBe(1);
  expect(places(JSON.parse(stdout).errors)).toEqual([
    't/a.yaml:3:15',
    't/b.yaml:2:5',
    't/b.yaml:4:24',
    't/c.yaml:1:8',
    't/d.yaml:3:25',
  ]);
});

it.concurrent('serves, in workers, with the settings that keygen prints', async () => {
  const { sh, read, cwd } = workspace();
  await sh('coatcheck keygen > settings.yaml');
  const [, key] = /^# +(\w{64})$/m.exec(read('settings.yaml'));
  const args = [MAIN, 'serve', '--port', '0', '--host', '127.0.0.1', '--config', 'settings.yaml'];
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...env, COATCHECK_WORKERS: '2' },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const closed = once(child, 'close');
  try {
    const [, url] = /running at (\S+)\. /.exec(await once(child.stderr, 'data'));
    const statusWith = async (apiKey) => {
      const headers = { 'content-type': 'application/json', 'x-api-key': apiKey };
      return (await fetch(`${url}/v1/transform`, { method: 'POST', headers, body: '{"input": "Hi"}' })).status;
    };
    expect([await statusWith(key), await statusWith('wrong')]).toEqual([200, 401]);
  } finally {
    child.kill();
  }
  expect(await closed).toEqual([0, null]);
});

it.concurrent('gives its version, help and complaints without loading the engine', async () => {
  const { sh } = workspace();
  expect((await sh('coatcheck --version')).stdout).toBe(`${packageVersion()}\n`);
  const help = await sh('NODE_DEBUG=module coatcheck transform --help');
  expect(help.stdout).toContain('Examples:');
  expect(help.stderr).toContain('commander');
  expect(help.stderr).not.toMatch(/engine\.js|typebox|nestjs/);
  expect(await sh('coatcheck transform --session ""')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('empty'),
  });
});
