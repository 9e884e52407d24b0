import { sql } from 'kysely';
import { describeOnEachVectorStore, embedByTopic } from '../support/embeddings';
import { startMockLlm } from '../support/mock-llm';
import { startServer } from '../support/server';

const TICKETS = {
  money: 'Mrs. Julia Schneider (julia.schneider@example.com) asks for her money back.',
  parcel: 'Mr. Thomas Becker says that his parcel never arrived.',
  locked: 'Mr. Thomas Becker is locked out again.',
};
const FILLERS = ['one', 'two', 'three', 'four', 'five', 'six'];

describeOnEachVectorStore('search by meaning', (database) => {
  let mock, env, server, opened;
  const start = (rag) => startServer({ env, settings: { llm: mock.settings(), rag } });
  const ingest = (collection, document_id, text, on = server) =>
    on.post('/v1/rag/ingest', { collection, document_id, text, metadata: { topic: document_id } });
  const found = async (collection, query, more = {}, on = server) =>
    (await on.post('/v1/rag/query', { collection, query, ...more })).chunks.map(({ document_id }) => document_id);
  const vectorCount = async () =>
    (await opened.run((queries) => sql`select count(*) as count from rag_vectors`.execute(queries))).rows[0].count;
  async function fill(collection) {
    for (const [id, text] of Object.entries(TICKETS)) await ingest(collection, id, text);
  }

  beforeAll(async () => {
    mock = Object.assign(await startMockLlm(), { answer: embedByTopic });
    env = await database.env();
    server = await start({ embeddings: 'openai' });
    opened = await database.open(env);
    await fill('tickets');
  });
  afterEach(() => void (mock.answer = embedByTopic));
  afterAll(() => {
    mock.stop();
    return server?.stop();
  });

  it('finds a chunk that shares no word with the question', async () => {
    expect(await found('tickets', 'refund?', { top_k: 1 })).toEqual(['money']);
    expect(await found('tickets', 'delivery?', { top_k: 1 })).toEqual(['parcel']);
  });

  it("gives a person's chunks first, however well the others fit", async () => {
    await fill('people');
    for (const id of FILLERS) await ingest('people', id, 'Did Mrs. Anna Weber want a refund? She did want a refund.');
    const ids = await found('people', 'Did Thomas Becker want a refund?', { top_k: 3 });
    expect(ids.slice(0, 2).sort()).toEqual(['locked', 'parcel']);
    expect(FILLERS).toContain(ids[2]);
  });

  it('sends the provider safe text only', async () => {
    await found('tickets', 'Did Julia Schneider or nobody.else@example.com write?');
    const sent = mock.requests.map(({ text }) => text).join();
    expect(sent).toMatch(/text-embedding-3-small.*\[person\].*money back.*write\?/);
    expect(sent).not.toMatch(/julia|schneider|thomas|becker|example\.com/i);
  });

  it('keeps to the filter and the collection', async () => {
    await ingest('other', 'elsewhere', 'The parcel is late.');
    expect((await found('tickets', 'refund?', { filter: { topic: ['parcel', 'locked'] } })).sort()).toEqual([
      'locked',
      'parcel',
    ]);
    expect(await found('tickets', 'refund?', { filter: { topic: 'none' } })).toEqual([]);
    expect(await found('other', 'refund?')).toEqual(['elsewhere']);
  });

  it('has one vector for each chunk, and none once it is replaced or deleted', async () => {
    const before = await vectorCount();
    const { chunks } = await ingest('gone', 'long', 'The parcel is late again. '.repeat(2000));
    expect(await vectorCount()).toBe(before + chunks.length);
    await ingest('gone', 'long', 'Short now.');
    await ingest('gone', 'second', 'Also short.');
    expect(await vectorCount()).toBe(before + 2);
    await server.post('/v1/rag/delete', { collection: 'gone', document_id: 'long' });
    expect(await vectorCount()).toBe(before + 1);
    await server.post('/v1/rag/delete', { collection: 'gone', all: true });
    expect(await vectorCount()).toBe(before);
  });

  it('changes nothing when the provider fails', async () => {
    const state = async () => [(await server.call('GET', '/v1/rag/collections')).body, await vectorCount()];
    const before = await state();
    mock.answer = ({ text }) => ({ status: 500, json: { error: text } });
    for (const [collection, document_id] of [
      ['tickets', 'money'],
      ['tickets', 'new'],
      ['fresh', 'new'],
    ]) {
      const body = { collection, document_id, text: 'Mrs. Petra Vogel forgot her password.' };
      const reply = await server.call('POST', '/v1/rag/ingest', { body });
      expect(reply.status).toBe(502);
      expect(reply.text).not.toMatch(/Vogel|forgot/);
    }
    expect(await state()).toEqual(before);
    mock.answer = embedByTopic;
    expect(await found('tickets', 'refund?', { top_k: 1 })).toEqual(['money']);
  });

  it('never compares vectors of another length or model, and still finds their words', async () => {
    mock.answer = () => ({ json: { data: [{ index: 0, embedding: [1, 2] }] } });
    expect(await found('tickets', 'refund?')).toEqual([]);
    mock.answer = embedByTopic;
    const changed = await start({ embeddings: 'openai', embedding_model: 'another' });
    try {
      expect(await found('tickets', 'refund?', {}, changed)).toEqual([]);
      expect(await found('tickets', 'money', {}, changed)).toEqual(['money']);
    } finally {
      await changed.stop();
    }
  });

  it('deletes vectors with embeddings off, and finds by words what was ingested then', async () => {
    const before = await vectorCount();
    await fill('mixed');
    const plain = await start({});
    try {
      await plain.post('/v1/rag/delete', { collection: 'mixed', document_ids: Object.keys(TICKETS) });
      await ingest('mixed', 'early', 'The invoice is wrong.', plain);
    } finally {
      await plain.stop();
    }
    expect(await vectorCount()).toBe(before);
    expect(await found('mixed', 'invoice')).toEqual(['early']);
  });
});
