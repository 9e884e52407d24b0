import { setTimeout as sleep } from 'node:timers/promises';
import { freshTicket } from '../load';
import type { Row } from '../row';
import { BenchServer } from '../servers';

const LONG_BYTES = 5_000_000;
const ROUNDS = 4;
const CALL_EVERY_MS = 4;

const p99 = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length * 0.99)]!;

/** Calls start on a clock, not when the last has ended, so that a stall counts for every call that it would delay. */
async function latenciesDuring(server: BenchServer, work: Promise<unknown>): Promise<number[]> {
  const state = { isDone: false };
  const watched = work.finally(() => (state.isDone = true));
  const calls: Promise<number>[] = [];
  while (!state.isDone) {
    const body = JSON.stringify({ input: freshTicket() });
    const started = performance.now();
    calls.push(server.post('/v1/transform', body).then(() => performance.now() - started));
    await sleep(CALL_EVERY_MS);
  }
  await watched;
  return Promise.all(calls);
}

export async function longTexts(): Promise<Row[]> {
  const server = await BenchServer.coatcheck();
  const longBody = (): Buffer => Buffer.from(JSON.stringify({ input: freshTicket(LONG_BYTES) }));
  await latenciesDuring(server, server.postUnread('/v1/transform', longBody()));
  const [usual, beside]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const body = longBody();
    usual.push(...(await latenciesDuring(server, sleep(2500))));
    beside.push(...(await latenciesDuring(server, server.postUnread('/v1/transform', body))));
  }
  await server.stop();
  return [
    {
      work: 'p99 of 1 KB calls while 5 MB texts are in work',
      beside: 'without them',
      result: p99(beside) / p99(usual),
      unit: '×',
      target: { atMost: 5 },
      detail: `${p99(beside).toFixed(1)} and ${p99(usual).toFixed(1)} ms`,
    },
  ];
}
