import { sql } from 'kysely';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pino from 'pino';
import { UNRESTRICTED_CALLER as CALLER } from '../../../src/common/caller';
import { Engine } from '../../../src/engine/engine';
import { MemorySessionStore } from '../../../src/engine/session/memory-store';
import { loadSettings } from '../../../src/server/config/settings';
import { Rag } from '../../../src/server/rag/rag';
import type { Database } from '../../../src/server/storage/database';
import { openDatabase } from '../../../src/server/storage/open-database';
import { RevocationStore } from '../../../src/server/storage/revocations/revocation-store';
import { freshTicket, median } from '../load';
import type { Row } from '../row';
import { generateTickets, NAME_FORMS, questionFor } from './rag-tickets';

const SIZES = [10_000, 100_000];
const OTHERS = Array.from({ length: 500 }, () => freshTicket(600));
const ASKED = generateTickets(200);

/** Ingesting them all would take minutes, so the other tickets' chunks are copied. The vault does not grow with that. */
async function fill(rag: Rag, database: Database, size: number): Promise<void> {
  for (const text of OTHERS) await rag.ingest(CALLER, { text });
  const copies = size - OTHERS.length - ASKED.length;
  await database.transaction(async (queries) => {
    await sql`with recursive rounds (n) as (select 1 union all select n + 1 from rounds where n < ${size / OTHERS.length})
      insert into rag_chunks (collection, document, position, content, terms)
      select collection, document, position + n, content, terms from rounds cross join rag_chunks limit ${copies}`.execute(
      queries,
    );
    await sql`update rag_collections set chunks = (select count(*) from rag_chunks)`.execute(queries);
  });
  for (const [i, { text }] of ASKED.entries()) await rag.ingest(CALLER, { document_id: `t${i}`, text });
  const { collections } = await rag.collections(CALLER);
  if (collections[0]?.chunks !== size) throw new Error(`The collection does not have ${size} chunks.`);
}

/** In process, so that no cost of HTTP hides the difference. The questions' other words are common in the collection. */
export async function ragScaling(): Promise<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'coatcheck-bench-'));
  const runs: { rag: Rag; engine: Engine; database: Database; times: number[]; hits: number }[] = [];
  try {
    for (const size of SIZES) {
      const settings = loadSettings({ COATCHECK_DATA_DIR: join(folder, String(size)) });
      const database = await openDatabase(settings, pino({ level: 'silent' }));
      const revocations = new RevocationStore(database);
      const engine = new Engine({
        secrets: settings.session.secrets,
        store: new MemorySessionStore(settings.limits.session_store_bytes),
        revocations,
      });
      const rag = new Rag({ engine, database, revocations, audit: { record: () => undefined } });
      runs.push({ rag, engine, database, times: [], hits: 0 });
      await fill(rag, database, size);
    }
    for (const [n, ticket] of ASKED.entries()) {
      const query = questionFor(ticket, NAME_FORMS['full name'](ticket), n);
      for (const run of n % 2 ? runs : runs.toReversed()) {
        const started = performance.now();
        const { chunks } = await run.rag.query(CALLER, { query });
        run.times.push(performance.now() - started);
        if (chunks.some(({ document_id: id }) => id === `t${n}`)) run.hits++;
      }
    }
    const [small, large] = runs.map(({ times }) => median(times)) as [number, number];
    return {
      work: 'RAG query about a person, 100,000 chunks',
      beside: '10,000 chunks',
      result: large / small,
      unit: '×',
      target: { atMost: 3 },
      detail: `${large.toFixed(1)} against ${small.toFixed(1)} ms in process; ${runs[1]!.hits} of ${ASKED.length} found`,
    };
  } finally {
    for (const { engine } of runs) engine.close();
    await Promise.all(runs.map(({ database }) => database.close()));
    rmSync(folder, { recursive: true });
  }
}
