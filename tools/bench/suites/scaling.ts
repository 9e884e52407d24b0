import { awkward, ticket } from '../../../test/cases/workloads.mjs';
import type { Row } from '../row';
import { BenchServer } from '../servers';

type Workload = typeof ticket;

interface Times {
  readonly smallMs: number;
  readonly largeMs: number;
}

const [SMALL, LARGE] = [100_000, 1_000_000];
const ROUNDS = 5;

const repeated =
  (piece: string): Workload =>
  (bytes) =>
    piece.repeat(bytes / piece.length);
const RUNS = Object.fromEntries(['7', '12-', 'KEY_', '@', '{{e_'].map((piece) => [`\`${piece}\``, repeated(piece)]));

let seed = 0;

/** The mean time of as many calls as make up a large text, so that both sizes meet as many garbage collections. */
async function callMs(server: BenchServer, workload: Workload, bytes: number): Promise<number> {
  const bodies = Array.from({ length: LARGE / bytes }, () =>
    Buffer.from(JSON.stringify({ input: workload(bytes, ++seed), session_mode: 'sealed' })),
  );
  const started = performance.now();
  for (const body of bodies) await server.postUnread('/v1/transform', body);
  return (performance.now() - started) / bodies.length;
}

/** Each workload's best round. They take turns, so that neither a cold thread nor a noisy spell decides. */
async function bestTimes(workloads: readonly Workload[]): Promise<Times[]> {
  const server = await BenchServer.coatcheck();
  const best = workloads.map(() => ({ smallMs: Infinity, largeMs: Infinity }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, times] of best.entries()) {
      times.smallMs = Math.min(times.smallMs, await callMs(server, workloads[i]!, SMALL));
      times.largeMs = Math.min(times.largeMs, await callMs(server, workloads[i]!, LARGE));
    }
  }
  await server.stop();
  return best;
}

/** Whether time grows in line with the input, on text that tends to make pattern matching slow. */
export async function scaling(): Promise<Row[]> {
  const workloads = { ...awkward, ...RUNS };
  const [tickets, ...others] = await bestTimes([ticket, ...Object.values(workloads)]);

  const worst = (work: string, beside: string, atMost: number, ratioOf: (times: Times) => number): Row => {
    const ratios = others.map(ratioOf);
    const result = Math.max(...ratios);
    const detail = `the worst of ${ratios.length}: ${Object.keys(workloads)[ratios.indexOf(result)]}`;
    return { work, beside, result, unit: '×', target: { atMost }, detail };
  };
  return [
    worst('transform, 1 MB of awkward text', '100 KB of it', 13, ({ largeMs, smallMs }) => largeMs / smallMs),
    worst('the same', '1 MB of tickets', 4, ({ largeMs }) => largeMs / tickets!.largeMs),
    worst('transform, 100 KB of awkward text', '100 KB of tickets', 4, ({ smallMs }) => smallMs / tickets!.smallMs),
  ];
}
