import { setTimeout as sleep } from 'node:timers/promises';
import { canary } from '../support/canaries';
import { describeOnEachDatabase } from '../support/database';
import { useNodes } from '../support/database-servers';
import { AWS_KEY, CARD, EMAIL, IBAN, NAME, OTHER_EMAIL, PHONE } from '../support/values';
import { collectionOn, foundIn, longText, safeTextOf, tokensIn, useRagServer } from './support';

describeOnEachDatabase('RAG storage', (database) => {
  const rag = useRagServer(database);
  const start = useNodes();

  it('replaces a document of the same id, and never reuses a token', async () => {
    const notes = rag.collection();
    const first = await notes.ingest('a', `A kettle for ${EMAIL}.`);
    const second = await notes.ingest('a', `A lamp for ${OTHER_EMAIL}.`);
    expect([await notes.find(`kettle ${EMAIL}`), await notes.find('lamp')]).toEqual([[], ['a']]);
    expect(await notes.counts()).toMatchObject({ documents: 1, chunks: 1, values: 1 });
    await notes.post('delete', { document_id: 'a' });
    const third = await notes.ingest('a', 'A desk for cy@example.net.');
    await notes.post('delete', { all: true });
    const fourth = await notes.ingest('a', 'A chair for di@example.net.');
    const replies = [first, second, third, fourth];
    expect(new Set(replies.flatMap((reply) => tokensIn(safeTextOf(reply)))).size).toBe(4);
    expect(new Set(replies.map(({ chunks }) => chunks[0].chunk_id)).size).toBe(4);
  });

  it('deletes the values that no other document uses', async () => {
    const notes = rag.collection();
    await notes.ingest('a', `${EMAIL} and ${OTHER_EMAIL}`);
    await notes.ingest('b', `Only ${EMAIL}`);
    await notes.ingest('c', 'Nobody.');
    expect(await notes.post('delete', { document_ids: ['a', 'c'] })).toEqual({ deleted: 2 });
    expect(await notes.counts()).toMatchObject({ documents: 1, chunks: 1, values: 1 });
    const found = await notes.query(EMAIL);
    expect(await notes.restore(safeTextOf(found), found)).toBe(`Only ${EMAIL}`);
    expect((await notes.call('delete', { document_id: 'a' })).status).toBe(404);
    expect(await notes.post('delete', { all: true })).toEqual({ deleted: 1 });
    expect(await notes.counts()).toBeUndefined();
  });

  it('ingests once under an Idempotency-Key', async () => {
    const notes = rag.collection();
    const send = () => notes.call('ingest', { text: 'A kettle.' }, { 'idempotency-key': 'once' });
    const [first, second] = await Promise.all([send(), send()]);
    expect(second.text).toBe(first.text);
    expect(await notes.counts()).toMatchObject({ documents: 1 });
  });

  it('answers an erasure request with a receipt', async () => {
    const headers = rag.tenant();
    const [tickets, contracts] = ['tickets', 'contracts'].map((name) => rag.collection(headers, name));
    await tickets.ingest('t1', `${NAME} (${EMAIL}) has a kettle.`);
    await tickets.ingest('t2', 'Julia Weber has a kettle too.');
    await contracts.ingest('c1', `This was signed by ${NAME}.`);
    const earlier = await tickets.query('kettle');
    const request = { entity_type: 'person', value: NAME };
    const collections = [
      { collection: 'contracts', document_ids: ['c1'] },
      { collection: 'tickets', document_ids: ['t1'] },
    ];

    expect(await tickets.erase({ ...request, dry_run: true })).toEqual({ dry_run: true, values: 3, collections });
    expect((await tickets.post('answer', { query: 'kettle' })).answer).toContain(NAME);
    expect(await tickets.erase(request)).toEqual({ dry_run: false, values: 3, collections });

    expect([await tickets.find(NAME), await tickets.find(EMAIL), await contracts.find(NAME)]).toEqual([[], [], []]);
    expect(await contracts.counts()).toMatchObject({ documents: 1, values: 0 });
    const { answer } = await tickets.post('answer', { query: 'kettle' });
    for (const text of [answer, await tickets.restore(safeTextOf(earlier), earlier)]) {
      expect(text).toContain('[DELETED] ([DELETED]) has a kettle.');
      expect(text).toContain('Julia Weber has a kettle too.');
    }
    expect(await tickets.erase(request)).toMatchObject({ values: 0, collections: [] });
  });

  it('holds no value, and nothing of a deleted document', async () => {
    const env = await database.env();
    const server = await start(env);
    const notes = collectionOn(server);
    // Fixed words, since the tagger takes some random ones for names.
    const [kept, deleted, replaced, asked] = ['gingerbread', 'buttermilk', 'sauerkraut', `${canary()}@example.com`];
    const values = ['Julia', 'Schneider', EMAIL, OTHER_EMAIL, PHONE, CARD, IBAN, AWS_KEY, asked];
    const text = `${NAME}, ${EMAIL}, phone ${PHONE}, card ${CARD}, ${IBAN}, key ${AWS_KEY}. It is ${kept}.`;
    await notes.call('ingest', { text, metadata: { from: OTHER_EMAIL } }, { 'idempotency-key': 'scan' });
    await notes.ingest('gone', `It is ${deleted}.`, { metadata: { tag: deleted } });
    await notes.ingest('changed', `It is ${replaced}.`);
    await notes.post('context', { query: `${NAME} or ${asked}` });
    // The plain words are found, so the scan does look where the documents are.
    const scan = async () => {
      const dump = await database.dump(env);
      return [...values, kept, deleted, replaced].filter((value) => foundIn(dump, [value]).length > 0);
    };
    expect(await scan()).toEqual([kept, deleted, replaced]);
    await notes.post('delete', { document_id: 'gone' });
    await notes.ingest('changed', 'It is new.');
    await server.stop();
    expect(await scan()).toEqual([kept]);
  });

  it('has each document whole or not at all after kill -9', async () => {
    const env = await database.env();
    const textOf = (id) => `Begin ${id}@example.com. ${longText(60)}\n\nEnd ${id}@example.org.`;
    const [sent, acknowledged] = [[], new Map()];
    for (const delay of [20, 90]) {
      const server = await start(env);
      const write = async () => {
        const id = `doc${sent.length}`;
        sent.push(id);
        acknowledged.set(id, await collectionOn(server, {}, 'crash').ingest(id, textOf(id)));
      };
      await write();
      const writers = Promise.allSettled(
        [1, 2, 3].map(async () => {
          for (;;) await write();
        }),
      );
      await sleep(delay);
      await server.stop('SIGKILL');
      await writers;
    }

    const notes = collectionOn(await start(env), {}, 'crash');
    const present = [];
    for (const id of sent) {
      const found = await notes.query(`${id}@example.com ${id}@example.org`);
      if (found.chunks.length === 0 && !acknowledged.has(id)) continue;
      const restored = await notes.restore(safeTextOf(found), found);
      expect(restored).toContain(`Begin ${id}@example.com.`);
      expect(restored).toContain(`End ${id}@example.org.`);
      present.push(id);
    }
    const chunks = present.length * acknowledged.get('doc0').chunks.length;
    expect(await notes.counts()).toMatchObject({ documents: present.length, chunks });
    await notes.post('delete', { document_ids: present });
    expect(await notes.counts()).toMatchObject({ documents: 0, chunks: 0, values: 0 });
  });
});
