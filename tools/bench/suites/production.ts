import { randomBytes } from 'node:crypto';
import { freshTicket, measure, type Cost, type Load } from '../load';
import type { Row } from '../row';
import { BenchServer } from '../servers';

const REQUESTS = 500;
const BATCH_ITEMS = 100;
// A batch is for many short texts, such as the rows of a table.
const ITEM_BYTES = 200;

const key = randomBytes(24).toString('hex');
const headers = { 'x-api-key': key };
const input = (bytes?: number): object => ({ input: freshTicket(bytes) });

const transforms = (server: BenchServer, bytes?: number): Load => ({
  server,
  headers,
  path: '/v1/transform',
  body: () => input(bytes),
  requests: REQUESTS,
});

const rehydrates = (server: BenchServer): Load => ({
  ...transforms(server),
  path: '/v1/rehydrate',
  body: () => server.replyTo(input(), headers),
});

const batches = (server: BenchServer, bytes?: number): Load => ({
  server,
  headers,
  path: '/v1/batch/transform',
  body: () => ({ items: Array.from({ length: BATCH_ITEMS }, () => input(bytes)) }),
  requests: REQUESTS / BATCH_ITEMS,
});

/** A busy server's rate is the inverse of its CPU time for a request, which the load generator cannot blur. */
const overheadRow = (work: string, guarded: Cost, open: Cost): Row => ({
  work: `${work}, 1 KB: rate lost to API key, audit and request log`,
  beside: 'open server with neither log',
  result: 100 * (1 - open.cpuMicroseconds / guarded.cpuMicroseconds),
  unit: '%',
  target: { atMost: 15 },
  detail: `${guarded.cpuMicroseconds.toFixed(0)} against ${open.cpuMicroseconds.toFixed(0)} µs of CPU`,
});

const batchRow = (size: string, batch: Cost, single: Cost): Row => ({
  work: `batch of ${BATCH_ITEMS} transforms, ${size} each`,
  beside: `${BATCH_ITEMS} calls, 16 at a time`,
  result: (batch.perSecond * BATCH_ITEMS) / single.perSecond,
  unit: '×',
  target: { atLeast: 1.5 },
  detail: `${(batch.perSecond * BATCH_ITEMS).toFixed(0)} against ${single.perSecond.toFixed(0)} texts a second`,
});

/** Metrics cannot be turned off, so both servers count them. */
export async function production(): Promise<Row[]> {
  const [open, guarded] = await Promise.all([
    BenchServer.coatcheck({ log_level: 'warn', audit: { enabled: false } }),
    BenchServer.coatcheck({ auth: { api_keys: [{ name: 'bench', key, scopes: ['transform', 'rehydrate'] }] } }),
  ]);
  const overhead = await measure({
    openTransform: transforms(open),
    transform: transforms(guarded),
    openRehydrate: rehydrates(open),
    rehydrate: rehydrates(guarded),
  });
  const batching = await measure({
    short: transforms(guarded, ITEM_BYTES),
    shortBatch: batches(guarded, ITEM_BYTES),
    long: transforms(guarded),
    longBatch: batches(guarded),
  });
  await Promise.all([open.stop(), guarded.stop()]);
  return [
    overheadRow('transform', overhead.transform, overhead.openTransform),
    overheadRow('rehydrate', overhead.rehydrate, overhead.openRehydrate),
    batchRow(`${ITEM_BYTES} bytes`, batching.shortBatch, batching.short),
    batchRow('1 KB', batching.longBatch, batching.long),
  ];
}
