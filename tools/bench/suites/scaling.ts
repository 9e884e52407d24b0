import { awkward, ticket } from '../../../test/cases/workloads.mjs';
import type { Row } from '../row';
import { BenchServer } from '../servers';

type Workload = typeof ticket;

const [SMALL, LARGE] = [100_000, 1_000_000];
const TRIES = 5;

const repeated =
  (piece: string): Workload =>
  (bytes) =>
    piece.repeat(bytes / piece.length);
const RUNS = Object.fromEntries(['7', '12-', 'KEY_', '@', '{{e_'].map((piece) => [`\`${piece}\``, repeated(piece)]));

/** Whether time grows in line with the input, on text that tends to make pattern matching slow. */
export async function scaling(): Promise<Row[]> {
  const server = await BenchServer.coatcheck();
  const bestMs = async (workload: Workload, bytes: number): Promise<number> => {
    const times = [];
    for (let seed = 1; seed <= TRIES; seed++) {
      const body = JSON.stringify({ input: workload(bytes, seed), session_mode: 'sealed' });
      const started = performance.now();
      await server.post('/v1/transform', body);
      times.push(performance.now() - started);
    }
    return Math.min(...times);
  };
  const ticketMs = await bestMs(ticket, LARGE);
  const results = [];
  for (const [name, workload] of Object.entries({ ...awkward, ...RUNS })) {
    const largeMs = await bestMs(workload, LARGE);
    results.push({ name, growth: largeMs / (await bestMs(workload, SMALL)), slowdown: largeMs / ticketMs });
  }
  await server.stop();

  const worst = (
    figure: 'growth' | 'slowdown',
    all: { name: string; growth: number; slowdown: number }[],
  ): Pick<Row, 'result' | 'unit' | 'detail'> => {
    const [first] = all.toSorted((a, b) => b[figure] - a[figure]);
    return { result: first![figure], unit: '×', detail: `the worst of ${all.length}: ${first!.name}` };
  };
  return [
    {
      work: 'transform, 1 MB of awkward text',
      beside: '100 KB of it',
      target: { atMost: 13 },
      ...worst('growth', results),
    },
    { work: 'the same', beside: '1 MB of tickets', target: { atMost: 4 }, ...worst('slowdown', results) },
  ];
}
