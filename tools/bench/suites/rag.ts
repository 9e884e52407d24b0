import { freshTicket, measure } from '../load';
import type { Row } from '../row';
import { BenchServer } from '../servers';
import { ragRecall } from './rag-recall';
import { ragScaling } from './rag-scaling';

async function ingestSpeed(bytes: number, requests: number): Promise<Row> {
  const server = await BenchServer.coatcheck({ log_level: 'warn' });
  const { ingest, transform } = await measure({
    ingest: { server, path: '/v1/rag/ingest', body: () => ({ text: freshTicket(bytes) }), requests },
    // With as few calls as the ingest gets, V8 would not have optimised it.
    transform: { server, path: '/v1/transform', body: () => ({ input: freshTicket(bytes) }), requests: 10 * requests },
  }).finally(() => server.stop());
  return {
    work: `RAG ingest, ${bytes / 1024} KB, speed`,
    beside: 'transform',
    result: ingest.perSecond / transform.perSecond,
    unit: '×',
    target: { atLeast: 0.33 },
    detail: `${ingest.perSecond.toFixed(0)} against ${transform.perSecond.toFixed(0)} a second`,
  };
}

/** On SQLite, with lexical search. */
export async function rag(): Promise<Row[]> {
  return [await ingestSpeed(1024, 40), await ingestSpeed(16 * 1024, 4), await ragScaling(), ...(await ragRecall())];
}
