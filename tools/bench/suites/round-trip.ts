import type { TransformResponse } from '../../../src/transform/transform.schema';
import { freshTicket, measure } from '../load';
import type { Row } from '../row';
import { BenchServer } from '../servers';

export async function roundTrip(): Promise<Row[]> {
  const [echo, server] = await Promise.all([BenchServer.echo(), BenchServer.coatcheck()]);
  const input = (): object => ({ input: freshTicket() });
  const reply = async (): Promise<object> => {
    const safe = JSON.parse(await server.post('/v1/transform', JSON.stringify(input()))) as TransformResponse;
    return { output: safe.safe_text, session_state: safe.session_state };
  };
  const patternsOnly = (): object => ({ ...input(), detectors: ['builtin-regex'] });
  const costs = await measure({
    echo: { server: echo, path: '/', body: input, requests: 2500 },
    names: { server, path: '/v1/transform', body: input, requests: 600 },
    patterns: { server, path: '/v1/transform', body: patternsOnly, requests: 600 },
    rehydrate: { server, path: '/v1/rehydrate', body: reply, requests: 600 },
  });
  const { megabytes } = await server.usage();
  await Promise.all([echo.stop(), server.stop()]);

  const row = (work: string, load: keyof typeof costs, atMost: number): Row => ({
    work,
    beside: 'bare Fastify JSON echo',
    result: costs[load].cpuMicroseconds / costs.echo.cpuMicroseconds,
    unit: '×',
    target: { atMost },
    detail: `${costs[load].cpuMicroseconds.toFixed(0)} against ${costs.echo.cpuMicroseconds.toFixed(0)} µs of CPU`,
  });
  return [
    row('transform, 1 KB, all types and names', 'names', 8),
    row('transform, 1 KB, `builtin-regex` only', 'patterns', 8),
    row('rehydrate, 1 KB, default guard', 'rehydrate', 8),
    {
      work: 'memory after that, session store full',
      beside: '',
      result: megabytes,
      unit: ' MB',
      target: { atMost: 200 },
    },
  ];
}
