import { concurrently, freshTicket, median } from '../load';
import type { Row } from '../row';
import { BenchServer } from '../servers';

const CALLS = 100_000;
const CALLS_PER_SAMPLE = 1000;
const SAMPLES = 15;
// A full store drops a twentieth of its sessions at a time.
const FULL = 0.9;

/** Half of the calls are transforms, and half rehydrates. Memory rises and falls, so this is the median at the end. */
async function megabytesAfterCalls(server: BenchServer): Promise<number> {
  const roundTrip = async (): Promise<unknown> =>
    server.post('/v1/rehydrate', JSON.stringify(await server.replyTo({ input: freshTicket() })));
  const samples: number[] = [];
  for (let calls = 0; calls < CALLS; calls += CALLS_PER_SAMPLE) {
    await concurrently(CALLS_PER_SAMPLE / 2, roundTrip);
    samples.push((await server.usage()).megabytes);
  }
  const used = await server.metric('guardai_session_store_bytes');
  const isFull = used >= FULL * (await server.metric('guardai_session_store_limit_bytes'));
  if (!isFull) throw new Error('The session store is not full.');
  return median(samples.slice(-SAMPLES));
}

export async function memory(): Promise<Row[]> {
  const server = await BenchServer.coatcheck();
  try {
    const [half, whole] = [await megabytesAfterCalls(server), await megabytesAfterCalls(server)];
    const work = 'memory after 200,000 calls, session store full';
    return [
      { work, beside: '', result: whole, unit: ' MB', target: { atMost: 200 } },
      {
        work,
        beside: 'after 100,000',
        result: whole / half,
        unit: '×',
        target: { atMost: 1.1 },
        detail: `${whole.toFixed(0)} against ${half.toFixed(0)} MB`,
      },
    ];
  } finally {
    await server.stop();
  }
}
