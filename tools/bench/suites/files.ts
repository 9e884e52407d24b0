import { faker } from '@faker-js/faker/locale/en';
import { setTimeout as sleep } from 'node:timers/promises';
import { formOf, imageOf } from '../../../test/support/forms';
import { freshTicket, median } from '../load';
import type { Row } from '../row';
import { BenchServer } from '../servers';

const [SMALL, LARGE] = [10_000, 100_000];
const SAMPLE_EVERY_MS = 100;
const CALL_EVERY_MS = 10;
const ROUNDS = 3;

/** Five columns, with a name and an address of their own in each row. */
function customers(rows: number): string {
  faker.seed(rows);
  const lines = Array.from({ length: rows }, (_, i) => {
    const [first, last] = [faker.person.firstName(), faker.person.lastName()];
    const email = `${first}.${last}${i}@example.com`.toLowerCase().replace(/[^\w.@]/g, '');
    return [i + 1, `${first} ${last}`, email, ['free', 'team', 'business'][i % 3], faker.finance.amount()].join(',');
  });
  return `id,name,email,plan,amount\n${lines.join('\n')}\n`;
}

/** Takes a sample again and again until `work` is done. */
async function during(work: Promise<unknown>, everyMs: number, sample: () => Promise<number>): Promise<number[]> {
  const state = { isDone: false };
  const watched = work.finally(() => (state.isDone = true));
  const samples: number[] = [];
  const watch = async (): Promise<void> => {
    while (!state.isDone) {
      samples.push(await sample());
      await sleep(everyMs);
    }
  };
  await Promise.all([watched, watch()]);
  return samples;
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

function smallCallMs(server: BenchServer): Promise<number> {
  const body = JSON.stringify({ input: freshTicket(), session_mode: 'sealed' });
  return timed(() => server.post('/v1/transform', body));
}

async function table(): Promise<Row[]> {
  const server = await BenchServer.coatcheck();
  const send = ({ body, headers }: Awaited<ReturnType<typeof formOf>>): Promise<number> =>
    timed(() => server.post('/v1/transform/file', body, headers));
  const [small, large] = [await formOf(customers(SMALL)), await formOf(customers(LARGE))];
  const smallMs = median([await send(small), await send(small), await send(small)]);
  const sending = send(large);
  const [megabytes, waits] = await Promise.all([
    during(sending, SAMPLE_EVERY_MS, () => server.megabytesWithChildren()),
    during(sending, SAMPLE_EVERY_MS, () => smallCallMs(server)),
  ]);
  const largeMs = await sending;
  await server.stop();
  return [
    {
      ...{ work: 'transform, a CSV of 100,000 rows', beside: '10,000 rows', target: { atMost: 13 } },
      ...{ result: largeMs / smallMs, unit: '×' },
      detail: `${largeMs.toFixed(0)} and ${smallMs.toFixed(0)} ms; a small call waited at most ${Math.max(...waits).toFixed(0)} ms`,
    },
    {
      ...{ work: 'the same, peak memory', beside: '', target: { atMost: 500 } },
      ...{ result: Math.max(...megabytes), unit: ' MB', detail: 'the server and its readers together' },
    },
  ];
}

async function besideOcr(): Promise<Row> {
  const server = await BenchServer.coatcheck();
  const { body, headers } = await formOf(await imageOf(freshTicket(1500).match(/.{1,70}/g)!));
  for (let i = 0; i < 500; i++) await smallCallMs(server);
  const [usual, beside]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    usual.push(...(await during(sleep(1000), CALL_EVERY_MS, () => smallCallMs(server))));
    const reading = server.post('/v1/transform/image', body, headers);
    beside.push(...(await during(reading, CALL_EVERY_MS, () => smallCallMs(server))));
  }
  await server.stop();
  return {
    ...{ work: 'median latency of a 1 KB transform while OCR runs', beside: 'with no OCR', target: { atMost: 2 } },
    ...{ result: median(beside) / median(usual), unit: '×' },
    detail: `${median(beside).toFixed(2)} and ${median(usual).toFixed(2)} ms`,
  };
}

export const files = async (): Promise<Row[]> => [...(await table()), await besideOcr()];
