import { ticket } from '../../test/cases/workloads.mjs';
import type { BenchServer } from './servers';

const CONNECTIONS = 16;
const WARM_UP_ROUNDS = 8;
const ROUNDS = 16;

let seed = 0;

/** Never the same text twice, so that no cache can answer. */
export const freshTicket = (bytes = 1024): string => ticket(bytes, ++seed);

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** One kind of request to one server. */
export interface Load {
  readonly server: BenchServer;
  readonly path: string;
  readonly body: () => unknown;
  readonly headers?: Record<string, string>;
  /** In each round. */
  readonly requests: number;
}

export interface Cost {
  /** The server's CPU time for one request. */
  readonly cpuMicroseconds: number;
  readonly perSecond: number;
}

/** Runs `call` so many times, on all connections at once. */
export async function concurrently(times: number, call: () => Promise<unknown>): Promise<void> {
  let left = times;
  const callOn = async (): Promise<void> => {
    while (left-- > 0) await call();
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, callOn));
}

async function round({ server, path, body, headers, requests }: Load): Promise<{ cpuMs: number; seconds: number }> {
  const bodies: string[] = [];
  while (bodies.length < requests) bodies.push(JSON.stringify(await body()));
  const before = await server.usage();
  const started = performance.now();
  await concurrently(requests, () => server.post(path, bodies.pop()!, headers));
  const seconds = (performance.now() - started) / 1000;
  return { cpuMs: (await server.usage()).cpuMs - before.cpuMs, seconds };
}

/** The mean cost of each load. They take turns in many short rounds, so that a noisy spell hits them all alike. */
export async function measure<K extends string>(loads: Record<K, Load>): Promise<Record<K, Cost>> {
  const totals = Object.entries<Load>(loads).map(([name, load]) => ({ name, load, cpuMs: 0, seconds: 0 }));
  for (let i = -WARM_UP_ROUNDS; i < ROUNDS; i++) {
    for (const total of totals) {
      const { cpuMs, seconds } = await round(total.load);
      if (i < 0) continue;
      total.cpuMs += cpuMs;
      total.seconds += seconds;
    }
  }
  const costs = totals.map(({ name, load, cpuMs, seconds }) => {
    const requests = load.requests * ROUNDS;
    return [name, { cpuMicroseconds: (cpuMs * 1000) / requests, perSecond: requests / seconds }];
  });
  return Object.fromEntries(costs) as Record<K, Cost>;
}
