import { Rag } from '../../src/server/rag/rag';
import { RevocationStore } from '../../src/server/storage/revocations/revocation-store';
import type { TestDatabase } from '../support/database';
import { createTestEngine, type TestEngine } from '../support/engine';

/** RAG in this process. Each test takes a tenant of its own. */
export function useRag(databases: TestDatabase) {
  const node = { env: undefined, rag: undefined as Rag, revocations: undefined as RevocationStore, audited: [] };
  const audit = { record: (...event) => node.audited.push(event) };
  let test: TestEngine;
  /** With connections of its own to the same database. */
  const another = async () =>
    new Rag({ engine: test.engine, database: await databases.open(node.env), revocations: node.revocations, audit });
  beforeAll(async () => {
    node.env = await databases.env();
    const database = await databases.open(node.env);
    const revocations = (node.revocations = new RevocationStore(database));
    test = createTestEngine({ revocations });
    node.rag = new Rag({ engine: test.engine, database, revocations, audit });
  });
  afterAll(() => test.close());

  let tenants = 0;
  const tenant = () => {
    const caller = { tenant: `tenant-${++tenants}` };
    const query = (text: string, more = {}) => node.rag.query(caller, { query: text, ...more });
    return {
      caller,
      query,
      ingest: async (id: string, text: string, more = {}) =>
        (await node.rag.ingest(caller, { document_id: id, text, ...more })).chunks.map((c) => c.safe_text).join('\n'),
      find: async (text: string, more = {}) => (await query(text, more)).chunks.map((chunk) => chunk.document_id),
      restore: async (output: string, { session_state }: { session_state?: string }) =>
        (await test.rehydrate({ output, session_state }, caller)).restored_text,
      values: async () => (await node.rag.collections(caller)).collections[0].values,
    };
  };
  return Object.assign(node, { tenant, another });
}
