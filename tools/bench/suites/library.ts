import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Library from '../../../src';
import { packageFile } from '../../../src/common/package';
import { ticket } from '../../../test/cases/workloads.mjs';
import type { Row } from '../row';

type Redact = (text: string) => unknown;

const LIBRARY = packageFile(process.env.COATCHECK_TEST_DIST ?? 'dist', 'index.js');
const PEER = { name: 'redact-pii', version: '3.4.0', folder: packageFile('.cache', 'bench') };
const STARTS = 9;
const ROUNDS = 7;
const BYTES_A_ROUND = 500_000;

const load = createRequire(__filename);
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

function loadPeer(): Redact {
  const path = `${PEER.folder}/node_modules/${PEER.name}`;
  if (!existsSync(path)) {
    mkdirSync(PEER.folder, { recursive: true });
    const options = ['--prefix', PEER.folder, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    execFileSync('npm', ['install', ...options, `${PEER.name}@${PEER.version}`], { stdio: ['ignore', 2, 2] });
  }
  const { SyncRedactor } = load(path) as { SyncRedactor: new () => { redact: Redact } };
  const redactor = new SyncRedactor();
  return (text) => redactor.redact(text);
}

/** The CPU time of a new process, with no environment: extra certificates alone can double a bare start. */
function startMs(script: string): number {
  const report = 'const { user, system } = process.cpuUsage(); fs.writeSync(1, String((user + system) / 1000));';
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-e', `${script};${report}`], {
    encoding: 'utf8',
    env: {},
  });
  if (status !== 0) throw new Error(stderr);
  return Number(stdout);
}

function startRow(work: string, text: string): Row {
  const script = `require(${JSON.stringify(LIBRARY)}).redact(${JSON.stringify(text)})`;
  const starts = Array.from({ length: STARTS }, () => [startMs(script), startMs('')] as const);
  const [ours, bare] = [median(starts.map(([ms]) => ms)), median(starts.map(([, ms]) => ms))];
  const detail = `${ours.toFixed(0)} ms and ${bare.toFixed(0)} ms of CPU time`;
  return { work, beside: 'a bare Node start', result: ours / bare, unit: '×', target: { atMost: 4 }, detail };
}

/** The CPU time of one call of each, in rounds that take turns. */
function callMs(bytes: number, ...redactors: Redact[]): number[] {
  const texts = Array.from({ length: BYTES_A_ROUND / bytes }, (_, seed) => ticket(bytes, seed + 1));
  const round = (redact: Redact): number => {
    const before = process.cpuUsage();
    for (const text of texts) redact(text);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000 / texts.length;
  };
  const rounds = Array.from({ length: ROUNDS * 2 }, () => redactors.map(round)).slice(ROUNDS);
  return redactors.map((_, i) => median(rounds.map((times) => times[i]!)));
}

export function library(): Promise<Row[]> {
  const { redact } = load(LIBRARY) as typeof Library;
  const peer = loadPeer();
  const starts = [
    startRow('loading the library and a first `redact()` of a line', 'Email: julia.schneider@firma.de'),
    startRow('the same, of a 1 KB ticket', ticket(1000, 1)),
  ];
  const speeds = [1, 100].map((kb): Row => {
    const [ours = 0, theirs = 0] = callMs(kb * 1000, redact, peer);
    const detail = `${ours.toFixed(3)} ms and ${theirs.toFixed(3)} ms`;
    const work = `speed of \`redact()\`, ${kb} KB`;
    return { work, beside: PEER.name, result: theirs / ours, unit: '×', target: { atLeast: 1.5 }, detail };
  });
  const published = [
    { kb: 2, ms: 1 },
    { kb: 100, ms: 10 },
  ].map(({ kb, ms }): Row => {
    const [ours = 0] = callMs(kb * 1000, redact);
    const [work, beside] = [`time of \`redact()\`, ${kb} KB`, `Agntor's published ${ms} ms`];
    const detail = `${ours.toFixed(2)} ms; theirs is from another machine`;
    return { work, beside, result: ours / ms, unit: '×', target: { atMost: 1 }, detail };
  });
  return Promise.resolve([...starts, ...speeds, ...published]);
}
