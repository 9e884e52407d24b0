import { freshTicket, measure, type Cost, type Load } from '../load';
import { freshProse } from '../prose';
import type { Row } from '../row';
import { BenchServer } from '../servers';

// All rounds together use less prose than there is.
const REQUESTS = { ticket: 600, prose: 130 };

export async function roundTrip(): Promise<Row[]> {
  const [echoServer, server] = await Promise.all([BenchServer.echo(), BenchServer.coatcheck()]);
  const loadsOf = (text: () => string, requests: number): [Load, Load, Load] => [
    { server, requests, path: '/v1/transform', body: () => ({ input: text() }) },
    { server, requests, path: '/v1/transform', body: () => ({ input: text(), detectors: ['builtin-regex'] }) },
    { server, requests, path: '/v1/rehydrate', body: () => server.replyTo({ input: text() }) },
  ];
  const [names, patterns, rehydrate] = loadsOf(freshTicket, REQUESTS.ticket);
  const [proseNames, prosePatterns, proseRehydrate] = loadsOf(freshProse, REQUESTS.prose);
  const echo = { server: echoServer, path: '/', body: () => ({ input: freshTicket() }), requests: 2500 };
  const costs = await measure({ echo, names, proseNames, patterns, prosePatterns, rehydrate, proseRehydrate });
  await Promise.all([echoServer.stop(), server.stop()]);

  const row = (work: string, { cpuMicroseconds }: Cost, atMost: number): Row => ({
    work,
    beside: 'bare Fastify JSON echo',
    result: cpuMicroseconds / costs.echo.cpuMicroseconds,
    unit: '×',
    target: { atMost },
    detail: `${cpuMicroseconds.toFixed(0)} against ${costs.echo.cpuMicroseconds.toFixed(0)} µs of CPU`,
  });
  return [
    row('transform, 1 KB ticket, all types and names', costs.names, 5),
    row('transform, 1 KB of prose, all types and names', costs.proseNames, 5),
    row('transform, 1 KB ticket, `builtin-regex` only', costs.patterns, 3.5),
    row('transform, 1 KB of prose, `builtin-regex` only', costs.prosePatterns, 3.5),
    row('rehydrate, 1 KB ticket, default guard', costs.rehydrate, 3),
    row('rehydrate, 1 KB of prose, default guard', costs.proseRehydrate, 3),
  ];
}
