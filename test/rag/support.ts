import { leaksIn } from '../support/canaries';
import { apiKey, withKey } from '../support/credentials';
import type { TestDatabase } from '../support/database';
import { PATIENT } from '../support/database-servers';
import { startMockLlm, type MockLlm } from '../support/mock-llm';
import { startServer, type TestServer } from '../support/server';

export const tokensIn = (text: string): string[] => text.match(/\{\{\w+:\w+\}\}/g) ?? [];
export const documentsOf = ({ chunks }): string[] => [...new Set(chunks.map(({ document_id }) => document_id))].sort();
export const safeTextOf = ({ chunks }): string => chunks.map(({ safe_text }) => safe_text).join('\n');
export const chatReply = (content: unknown) => ({ json: { choices: [{ message: { role: 'assistant', content } }] } });

export const longText = (sentences: number) =>
  Array.from(
    { length: sentences },
    (_, i) =>
      `Parcel ${i} went to Daniel Okafor, and the receipt for it to buyer${i}@example.net.${i % 7 ? ' ' : '\n\n'}`,
  ).join('');

/** The JSON lines alone: the greeting has a name in its example. */
export const logOf = (server: TestServer) => server.log().match(/^\{.*/gm).join('\n');

/** Also looks inside the blobs that pg_dump writes in hex. */
export function foundIn(dump: Buffer, values: string[]) {
  const blobs = [...dump.toString('latin1').matchAll(/\\x([\da-f]+)/g)].map(([, hex]) => Buffer.from(hex, 'hex'));
  return leaksIn(Buffer.concat([dump, ...blobs]), values);
}

let collections = 0;

/** Calls on one collection, a new one unless it is named. */
export function collectionOn(server: TestServer, headers = {}, collection = `collection-${++collections}`) {
  const post = (route, body) => server.post(`/v1/rag/${route}`, { collection, ...body }, headers);
  return {
    name: collection,
    post,
    call: (route, body, more = {}) =>
      server.call('POST', `/v1/rag/${route}`, { body: { collection, ...body }, headers: { ...headers, ...more } }),
    ingest: (document_id, text, more = {}) => post('ingest', { document_id, text, ...more }),
    query: (query, more = {}) => post('query', { query, ...more }),
    find: async (query, more = {}) => documentsOf(await post('query', { query, ...more })),
    erase: (body) => server.post('/v1/rag/erase', body, headers),
    restore: async (output, { session_id }) =>
      (await server.post('/v1/rehydrate', { output, session_id }, headers)).restored_text,
    counts: async () =>
      (await server.call('GET', '/v1/rag/collections', { headers })).body.collections.find(
        ({ name }) => name === collection,
      ),
  };
}

const TENANTS = 60;
const api_keys = [
  ...Array.from({ length: TENANTS }, (_, i) => apiKey(`tenant-${i}`, ['admin'], { tenant: `tenant-${i}` })),
  apiKey('mailer', ['rag', 'rehydrate'], { channels: ['customer_email'] }),
  apiKey('strict', ['rag', 'rehydrate'], { policies: ['strict-pii'] }),
];

/** A server with a mock model, for the enclosing `describe`. `tenant()` gives the headers of an unused tenant. */
export function useRagServer(database: TestDatabase) {
  let tenants = 0;
  const rag = {
    ...({} as { server: TestServer; mock: MockLlm; env: Record<string, string> }),
    tenant: () => withKey(`tenant-${tenants++}`),
    collection: (headers?, name?) => collectionOn(rag.server, headers ?? rag.tenant(), name),
    anotherNode: () => {
      const settings = { ...PATIENT, auth: { api_keys }, llm: rag.mock.settings(), rag: { model: 'mock-model' } };
      return startServer({ env: rag.env, settings });
    },
  };
  beforeAll(async () => {
    rag.mock = await startMockLlm();
    rag.env = await database.env();
    rag.server = await rag.anotherNode();
  });
  beforeEach(() => {
    rag.mock.requests.splice(0);
    rag.mock.answer = ({ body }) => chatReply(body.messages.at(-1).content);
  });
  afterAll(() => {
    rag.mock?.stop();
    return rag.server?.stop('SIGKILL');
  });
  return rag;
}
