import { withKey } from '../support/credentials';
import { describeOnEachDatabase } from '../support/database';
import { EMAIL, NAME, OTHER_EMAIL } from '../support/values';
import { collectionOn, documentsOf, longText, safeTextOf, tokensIn, useRagServer } from './support';

describeOnEachDatabase('RAG search', (database) => {
  const rag = useRagServer(database);

  describe('for a person', () => {
    let tickets;
    beforeAll(async () => {
      tickets = rag.collection();
      await tickets.ingest('charge', `${NAME} was charged twice for a kettle.`);
      await tickets.ingest('parcel', `The parcel for ${NAME} came back.`);
      await tickets.ingest('login', 'Julia Weber cannot log in.');
      await tickets.ingest('invoice', `Daniel Okafor (${EMAIL}) wants an invoice.`);
    });

    it.each([
      NAME,
      'Schneider',
      'Mrs Schneider',
      'julia schneider',
      'JULIA SCHNEIDER',
      'schneider',
      'Schneider, Julia',
    ])('finds her documents, and no other Julia, by %j', async (name) => {
      const found = await tickets.query(`What about ${name}?`);
      expect(documentsOf(found)).toEqual(['charge', 'parcel']);
      expect(JSON.stringify([found.safe_query, found.chunks])).not.toMatch(/julia|schneider/i);
    });

    it('never takes a lone first name, or a third Julia, for one of two Julias', async () => {
      const known = tokensIn(safeTextOf(await tickets.query(`${NAME} and Julia Weber`)));
      expect(new Set(known).size).toBe(2);
      for (const name of ['Julia', 'Julia Brandt']) {
        const found = await tickets.query(`Did ${name} call?`);
        expect(tokensIn(found.safe_query).filter((token) => known.includes(token))).toEqual([]);
        expect(await tickets.restore(found.safe_query, found)).toBe(`Did ${name} call?`);
      }
    });

    it('finds by any other value', async () => expect(await tickets.find(EMAIL.toUpperCase())).toEqual(['invoice']));

    it('gives a session with the values of the returned chunks alone', async () => {
      const others = tokensIn(safeTextOf(await tickets.query('invoice'))).join(' ');
      const found = await tickets.query('kettle');
      expect(await tickets.restore(safeTextOf(found), found)).toBe(`${NAME} was charged twice for a kettle.`);
      expect(await tickets.restore(others, found)).toBe(others);
    });

    it("keeps a question's own values out of the collection, and off its ids", async () => {
      const before = await tickets.counts();
      const asked = await tickets.query(`Who is ${OTHER_EMAIL}?`);
      expect(await tickets.counts()).toEqual(before);
      const later = await tickets.ingest('later', 'Write to cy@example.net.');
      expect(tokensIn(asked.safe_query)).toHaveLength(1);
      expect(await tickets.restore(safeTextOf(later), asked)).toBe(safeTextOf(later));
    });

    it.each(['"kettle', 'kettle*', '-kettle', 'NEAR(kettle, 2)', 'kettle AND NOT', "kettle:* & !(' | \\", 'kettle\0^'])(
      'reads %j as text',
      async (query) => expect(await tickets.find(query)).toEqual(['charge']),
    );

    it.each(['*', '"', '-', ' ', 'ket*', '😀'])('finds nothing for %j', async (query) => {
      expect(await tickets.find(query)).toEqual([]);
    });
  });

  it('gives a value one token, and a token one value, under parallel ingests on two nodes', async () => {
    const [headers, other] = [rag.tenant(), await rag.anotherNode()];
    const nodes = [rag.server, other].map((server) => collectionOn(server, headers, 'shared'));
    const emailsOf = (i) => [`team${i % 5}@example.com`, `own${i}@example.com`];
    const replies = await Promise.all(
      Array.from({ length: 30 }, (_, i) =>
        nodes[i % 2].ingest(`d${i}`, `${NAME} wrote to ${emailsOf(i).join(' and ')}.`),
      ),
    ).finally(() => other.stop('SIGKILL'));
    const pairs = replies.flatMap((reply, i) =>
      tokensIn(safeTextOf(reply)).map((t, n) => [t, [NAME, ...emailsOf(i)][n]]),
    );
    const distinct = (pick) => new Set(pairs.map(pick)).size;
    expect([distinct(([token]) => token), distinct(([, value]) => value), distinct(String)]).toEqual([36, 36, 36]);
    expect(await nodes[0].find(NAME, { top_k: 100 })).toHaveLength(30);
  });

  it('cuts a long document into overlapping chunks with whole tokens', async () => {
    const [manuals, text] = [rag.collection(), longText(120)];
    const { chunks } = await manuals.ingest('long', text);
    expect(chunks.length).toBeGreaterThan(4);
    const context = await manuals.post('context', { chunk_ids: chunks.map(({ chunk_id }) => chunk_id) });
    const sizes = [];
    for (const { safe_text } of chunks) {
      expect(safe_text.replace(/\{\{\w+:\w+\}\}/g, '')).not.toMatch(/[{}]/);
      const restored = await manuals.restore(safe_text, context);
      expect(text.toLowerCase()).toContain(restored.toLowerCase());
      sizes.push(restored.length);
    }
    expect(sizes.reduce((a, b) => a + b)).toBeGreaterThan(text.length);
  });

  it('hides a value in earlier documents once it has learnt it', async () => {
    const notes = rag.collection();
    const early = await notes.ingest('early', 'The label on the kettle says zq81724x.', {
      metadata: { tag: 'zq81724x' },
    });
    expect(safeTextOf(early)).toContain('zq81724x');
    expect(safeTextOf(await notes.ingest('late', 'Customer number: zq81724x'))).not.toContain('zq81724x');
    const chunk_ids = [early.chunks[0].chunk_id];
    for (const found of [await notes.query('kettle'), await notes.post('context', { chunk_ids })]) {
      expect(JSON.stringify(found)).not.toContain('zq81724x');
      expect(await notes.restore(safeTextOf(found), found)).toBe('The label on the kettle says zq81724x.');
    }
  });

  it('gives no meaning to a token that is typed into a question, a document or metadata', async () => {
    const notes = rag.collection();
    const [token] = tokensIn(safeTextOf(await notes.ingest('real', `Write to ${EMAIL}.`)));
    await notes.ingest('typed', `The kettle of ${token} and {{ email : e_1 }}.`, { metadata: { note: token } });
    for (const query of ['kettle', `kettle ${token}`, 'kettle [email:e_001]']) {
      const found = await notes.query(query);
      expect(documentsOf(found)).toEqual(['typed']);
      const everything = [token, found.safe_query, safeTextOf(found), found.chunks[0].metadata.note].join(' ');
      expect(await notes.restore(everything, found)).not.toContain(EMAIL);
    }
    expect(await notes.find(EMAIL)).toEqual(['real']);
    const both = await notes.query(`kettle ${EMAIL}`);
    const typed = both.chunks.find(({ document_id }) => document_id === 'typed');
    expect(await notes.restore(`${typed.safe_text} ${typed.metadata.note}`, both)).not.toContain(EMAIL);
  });

  it('filters on metadata, which it protects', async () => {
    const notes = rag.collection();
    await notes.ingest('a', 'A kettle.', { metadata: { team: 'billing', year: 2024, open: true, from: EMAIL } });
    await notes.ingest('b', 'A kettle.', { metadata: { team: 'sales', year: 2025, from: OTHER_EMAIL } });
    await notes.ingest('c', 'A kettle, a kettle and a kettle.');
    const find = (filter, more?) => notes.find('kettle', { filter, ...more });
    expect(await find({ team: 'billing' }, { top_k: 1 })).toEqual(['a']);
    expect(await find({ team: ['billing', 'sales'] })).toEqual(['a', 'b']);
    expect(await find({ year: 2025 })).toEqual(['b']);
    expect(await find({ open: true, team: 'sales' })).toEqual([]);
    expect(await find({ from: OTHER_EMAIL })).toEqual(['b']);
    expect(await find({ "team') or 1=1 --": 'x' })).toEqual([]);
    expect(await find({})).toEqual(['a', 'b', 'c']);
    expect(JSON.stringify((await notes.query('kettle')).chunks)).not.toContain('@example');
  });

  it('keeps tenants and collections apart', async () => {
    const [ours, theirs] = [rag.tenant(), rag.tenant()];
    const [mine, yours] = [rag.collection(ours, 'notes'), rag.collection(theirs, 'notes')];
    const { chunks } = await mine.ingest('a', `${NAME} has a kettle.`);
    expect((await yours.call('query', { query: 'kettle' })).body.code).toBe('GUARDAI_NOT_FOUND');
    expect(await yours.counts()).toBeUndefined();
    for (const stranger of [yours, rag.collection(ours, 'other')]) {
      await stranger.ingest('b', 'Daniel Okafor has a lamp.');
      expect(await stranger.find(`kettle of ${NAME}`)).toEqual([]);
      expect((await stranger.call('context', { chunk_ids: [chunks[0].chunk_id] })).status).toBe(404);
      await stranger.post('delete', { all: true });
    }
    await yours.erase({ entity_type: 'person', value: NAME });
    expect(await mine.find(NAME)).toEqual(['a']);
  });

  it('holds a collection to one policy, and a credential to its own', async () => {
    const open = rag.collection(withKey('mailer'));
    await open.ingest('a', 'A kettle.');
    expect((await open.call('ingest', { text: 'More.', policy: 'secrets-only' })).status).toBe(400);
    expect(await open.counts()).toMatchObject({ policy: 'default', documents: 1, chunks: 1 });
    const bound = rag.collection(withKey('strict'), open.name);
    for (const [route, body] of [
      ['query', { query: 'kettle' }],
      ['answer', { query: 'kettle' }],
      ['ingest', { text: 'More.' }],
      ['delete', { all: true }],
    ]) {
      expect([route, (await bound.call(route, body)).status]).toEqual([route, 403]);
    }
  });

  it.each([
    ['ingest', {}, 'text'],
    ['query', { query: 'x', top_k: 0 }, 'top_k'],
    ['query', { query: 'x', filtre: {} }, 'filter'],
    ['context', {}, 'query'],
    ['delete', {}, 'document_id'],
    ['delete', { all: false }, 'all'],
  ])('refuses %s with %j, and names %s', async (route, body, field) => {
    const notes = rag.collection();
    await notes.ingest('a', 'A kettle.');
    expect(await notes.call(route, body)).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining(field) },
    });
    expect(await notes.find('kettle')).toEqual(['a']);
  });
});
