import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../../src/common/package';
import { MAX_DEPTH } from '../../../src/detection/unwrap';
import { awkward } from '../../../test/cases/workloads.mjs';
import { freshTicket } from '../load';
import type { Row } from '../row';
import { BenchServer } from '../servers';

const BYTES = 1_000_000;
const ROUNDS = 5;
const PARTS = 8;

/** The source files below some installed packages, cut into texts of the size that is measured. */
function sourceOf(packages: readonly string[], ending: string): (round: number) => string {
  const paths = packages.flatMap((name) => {
    const folder = packageFile('node_modules', name);
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith(ending))
      .map((file) => join(folder, file));
  });
  const all = paths.map((path) => readFileSync(path, 'utf8')).join('\n');
  return (round) => all.slice(Math.floor(((all.length - BYTES) * round) / ROUNDS)).slice(0, BYTES);
}

const numbered = (text: string): string => {
  let line = 0;
  return text.replace(/^/gm, () => `${String(++line).padStart(6)}\t`).slice(0, BYTES);
};

const ENCODINGS = [
  JSON.stringify,
  (text: string): string => Buffer.from(text).toString('base64'),
  encodeURIComponent,
  JSON.stringify,
];

/** A ticket in twice as many layers as are undone. */
function nested(bytes: number): string {
  const wrap = (text: string): string =>
    Array.from({ length: 2 * MAX_DEPTH }).reduce<string>(
      (inner, _, i) => `body=${ENCODINGS[i % ENCODINGS.length]!(inner)}`,
      text,
    );
  const growth = wrap(freshTicket(10_000)).length / 10_000;
  return wrap(freshTicket(Math.floor(bytes / growth)));
}

/** Whether code and logs cost no more than tickets, and encodings within encodings no more than their length. */
export async function machineText(): Promise<Row[]> {
  const javascript = sourceOf(['eslint/lib', 'undici/lib', 'fastify/lib'], '.js');
  const typescript = sourceOf(['openai/src', 'rxjs/src'], '.ts');
  const workloads: Readonly<Record<string, (round: number) => string[]>> = {
    tickets: () => [freshTicket(BYTES)],
    JavaScript: (round) => [javascript(round)],
    'JavaScript with line numbers': (round) => [numbered(javascript(round))],
    TypeScript: (round) => [typescript(round)],
    'an access log': (round) => [awkward.log!(BYTES, round + 1)],
    nested: () => [nested(BYTES)],
    nestedInParts: () => Array.from({ length: PARTS }, () => nested(BYTES / PARTS)),
  };
  // One thread serves all sizes, or the hand-over would count.
  const server = await BenchServer.coatcheck({ limits: { inline_body_bytes: 10 * BYTES } });
  const best = new Map<string, number>();
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, textsOf] of Object.entries(workloads)) {
      const bodies = textsOf(round).map((input) => Buffer.from(JSON.stringify({ input, session_mode: 'sealed' })));
      const before = await server.usage();
      for (const body of bodies) await server.postUnread('/v1/transform', body);
      best.set(name, Math.min(best.get(name) ?? Infinity, (await server.usage()).cpuMs - before.cpuMs));
    }
  }
  await server.stop();

  const row = (work: string, name: string, beside: string, peer: string, atMost: number): Row => {
    const [own, other] = [best.get(name)!, best.get(peer)!];
    const detail = `${own.toFixed(0)} against ${other.toFixed(0)} ms of CPU`;
    return { work: `transform, 1 MB of ${work}`, beside, result: own / other, unit: '×', target: { atMost }, detail };
  };
  const kinds = Object.keys(workloads).filter((name) => name !== 'tickets' && !name.startsWith('nested'));
  return [
    ...kinds.map((name) => row(name, name, '1 MB of tickets', 'tickets', 1)),
    row('nested encodings', 'nested', 'the same in eight texts', 'nestedInParts', 1.5),
  ];
}
