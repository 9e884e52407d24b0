import { existsSync, linkSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { packageFile } from '../../src/common/package';
import { has } from '../support/needs';
import { startServer } from '../support/server';
import { jsonLines, workspace } from './run';

it.concurrent('does what its page says', async () => {
  const blocks = [
    ...readFileSync(packageFile('docs/guides/command-line.md'), 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms),
  ];
  const codeOf = (wanted) => blocks.filter(([, kind]) => kind === wanted).map(([, , code]) => code);
  const { sh } = workspace(Object.fromEntries(codeOf('yaml').map((code) => [/^# (\S+)/.exec(code)[1], code])));
  const steps = codeOf('console').join('').split(/^\$ /m).slice(1);
  expect(steps.length).toBeGreaterThan(5);
  for (const step of steps) {
    const [command, ...output] = step.split('\n');
    expect({ command, ...(await sh(`exec 2>&1; ${command}`)) }).toMatchObject({ stdout: output.join('\n'), code: 0 });
  }
});

it.concurrent('takes a folder there and back, names and encodings included, past its bad files', async () => {
  const table = Buffer.from('\ufeffsurname;email\r\nMüller;bo@example.org\r\n', 'utf16le');
  const { sh, path, read, list, modeOf } = workspace({
    'in/ada@example.com/Julia_Schneider-CV.txt': 'Julia Schneider, bo@example.org',
    'in/a\x1b[2J.txt': '',
    'in/.git/config': 'x',
  });
  writeFileSync(path('in/guests.csv'), table);
  writeFileSync(path('in/b.bin'), Buffer.from([0, 1, 2, 255, 0, 0, 7, 3, 1]));
  symlinkSync('..', path('in/loop'));

  const { code, stderr } = await sh('coatcheck transform in -o in/safe -s in/work.session');
  expect(code).toBe(1);
  expect(stderr).toContain('in/a\\u001b[2J.txt: The file is empty.');
  expect(stderr).toMatch(/^in\/b\.bin: \w/m);
  expect(stderr).not.toContain('\x1b');
  expect(list('in/safe')).toEqual(['guests.csv', '{{email:e_002}}/{{person:p_001}} CV.txt']);
  expect(readFileSync(path('in/safe/guests.csv'), 'utf16le')).toContain('{{person:p_002}};{{email:e_001}}\r\n');

  expect(await sh('coatcheck rehydrate in/safe -o back -s in/work.session')).toMatchObject({ code: 0 });
  expect(read('back/ada@example.com/Julia_Schneider-CV.txt')).toBe('Julia Schneider, bo@example.org');
  expect(readFileSync(path('back/guests.csv'))).toEqual(table);
  expect(['back', 'back/guests.csv', 'in/work.session'].map(modeOf)).toEqual([0o700, 0o600, 0o600]);
  expect(existsSync(path('in/work.session.lock'))).toBe(false);
});

it.concurrent('overwrites no input, even when forced, and other files only when forced', async () => {
  const text = 'ada@example.com';
  const names = ['hard.txt', 'soft.txt', 'old.txt'];
  const { sh, path, read } = workspace({
    ...Object.fromEntries(names.map((name) => [`in/${name}`, text])),
    'out/old.txt': 'old',
    'in/sub/old.txt': 'mine',
  });
  linkSync(path('in/hard.txt'), path('out/hard.txt'));
  symlinkSync('../in/soft.txt', path('out/soft.txt'));

  expect((await sh('coatcheck transform in/old.txt -o out')).stderr).toContain('Add --force');
  expect(read('out/old.txt')).toBe('old');
  const forced = await sh('coatcheck transform in -o out --force');
  expect([forced.code, forced.stderr.match(/It is an input/g).length]).toEqual([1, 2]);
  expect(read('out/old.txt')).toBe('{{email:e_001}}');
  expect((await sh('coatcheck transform in -o in/sub -f')).stderr).toContain('already exists in an input folder');
  expect((await sh('coatcheck transform -f -o in/old.txt < in/old.txt')).code).toBe(1);
  for (const rest of ['in -o ./in/', 'in/old.txt >> in/old.txt', 'in/old.txt -s in/old.txt']) {
    expect((await sh(`coatcheck transform -f ${rest}`)).code).toBe(2);
  }
  expect([...names, 'sub/old.txt'].map((name) => read(`in/${name}`))).toEqual([text, text, text, 'mine']);
});

it.concurrent('keeps apart two inputs of one name, and says that they cannot be restored', async () => {
  const { sh, read, path } = workspace({ 'a/x.txt': 'ada@example.com', 'b/x.txt': 'bo@example.org' });
  expect((await sh('coatcheck transform a/x.txt b/x.txt -o out')).stderr).toContain('cannot be restored');
  expect([read('out/x.txt'), read('out/x (2).txt')]).toEqual(['{{email:e_001}}', '{{email:e_002}}']);
  expect(existsSync(path('.coatcheck'))).toBe(false);
});

it.concurrent('lets parallel runs and a pipe share a session, and refuses one that it cannot open', async () => {
  const { sh } = workspace();
  const { stdout } = await sh(`{ for n in a b; do echo $n@example.com | coatcheck transform -s s & done; wait; } |
    sort | coatcheck rehydrate -s s | sort`);
  expect(stdout).toBe('a@example.com\nb@example.com\n');
  const foreign = await sh(`COATCHECK_SESSION_SECRET=${'x'.repeat(32)} coatcheck transform -s s --json`, 'text');
  expect([foreign.code, JSON.parse(foreign.stdout).error.message]).toEqual([
    2,
    expect.stringContaining('another secret'),
  ]);
});

it.concurrent("makes sessions that a server opens, and honours that server's revocations", async () => {
  const { sh, path, read } = workspace();
  const { stdout } = await sh('coatcheck transform -s s', 'ada@example.com, bo@example.org');
  const server = await startServer({ env: { COATCHECK_DATA_DIR: path('.coatcheck') } });
  try {
    const restored = await server.post('/v1/rehydrate', { output: stdout, session_state: read('s').trim() });
    expect(restored.restored_text).toBe('ada@example.com, bo@example.org');
    await server.post('/v1/revoke', { entity_type: 'email', value: 'ada@example.com' });
  } finally {
    await server.stop();
  }
  expect((await sh('coatcheck rehydrate -s s', stdout)).stdout).toBe('[DELETED], bo@example.org');
});

it.concurrent('detects for a CI job, and outlives a reader that leaves', async () => {
  const { sh } = workspace({
    'a.txt': 'one\r\n😀 ada@example.com in Berlin',
    'many.txt': 'ada@example.com\n'.repeat(3000),
  });
  const { stdout, code } = await sh('coatcheck detect a.txt gone.txt --json --types email --no-values --check');
  const [found, failed] = jsonLines(stdout);
  expect(found.entities).toMatchObject([{ type: 'email', line: 2, span: { start: 7, end: 22 } }]);
  expect(stdout).not.toContain('ada@');
  expect([code, failed.input, failed.error.code]).toEqual([1, 'gone.txt', 'ENOENT']);
  const piped = await sh('set -o pipefail; coatcheck detect many.txt --check | head -1');
  expect(piped).toEqual({
    code: 3,
    stdout: 'many.txt:1:1: email "ada@example.com"\n',
    stderr: '3000 values in 1 input.\n',
  });
});

// `script` of util-linux gives the command a terminal.
(has('script') ? it.concurrent : it.skip)('shows colour and progress on a terminal, but no binary', async () => {
  const { sh, path } = workspace();
  await sharp({ create: { width: 40, height: 40, channels: 3, background: 'white' } }).toFile(path('a.png'));
  const onTerminal = async (command) => (await sh(`script -qec '${command}' /dev/null`)).stdout;
  // The pipe opens only once the command reads it, and then keeps it waiting.
  const shown = await onTerminal('mkfifo slow; (sleep 1; cat a.png) > slow & coatcheck transform slow');
  expect(shown).toContain('s 1/1 slow');
  expect(shown).toContain('\x1b[31mslow: The result is not text.');
  expect(await onTerminal('NO_COLOR=1 coatcheck transform . --out .')).toMatch(/^\. is an input/);
});
