import { ticket } from '../../test/cases/workloads.mjs';
import type { BenchServer } from './servers';

const CONNECTIONS = 16;
const ROUNDS = 5;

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

async function round({ server, path, body, headers, requests }: Load): Promise<Cost> {
  const bodies: string[] = [];
  while (bodies.length < requests) bodies.push(JSON.stringify(await body()));
  const before = await server.usage();
  const started = performance.now();
  const sendAll = async (): Promise<void> => {
    for (let json; (json = bodies.pop());) await server.post(path, json, headers);
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, sendAll));
  const seconds = (performance.now() - started) / 1000;
  const cpuMs = (await server.usage()).cpuMs - before.cpuMs;
  return { cpuMicroseconds: (cpuMs * 1000) / requests, perSecond: requests / seconds };
}

/** The median cost of each load. They take turns, after a round to warm up, so that a noisy moment hits them all. */
export async function measure<K extends string>(loads: Record<K, Load>): Promise<Record<K, Cost>> {
  const rounds = Object.entries<Load>(loads).map(([name, load]) => ({ name, load, costs: [] as Cost[] }));
  for (let i = 0; i <= ROUNDS; i++) {
    for (const { load, costs } of rounds) {
      const cost = await round(load);
      if (i > 0) costs.push(cost);
    }
  }
  const medians = rounds.map(({ name, costs }) => [
    name,
    { cpuMicroseconds: median(costs.map((c) => c.cpuMicroseconds)), perSecond: median(costs.map((c) => c.perSecond)) },
  ]);
  return Object.fromEntries(medians) as Record<K, Cost>;
}
