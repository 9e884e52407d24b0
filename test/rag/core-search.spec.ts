import { describeOnEachDatabase } from '../support/database';
import { useRag } from './core-support';

/** Only patterns run, so a name in lower case is not detected. */
const BLIND = { detectors: ['builtin-regex'] };

describeOnEachDatabase('Ingest and query', (databases) => {
  const node = useRag(databases);

  async function people() {
    const tenant = node.tenant();
    await tenant.ingest('js1', 'Julia Schneider was charged twice. Julia wants a refund to julia.s@example.com.');
    await tenant.ingest('js2', 'The parcel for Julia Schneider came back. Her number is +49 30 901820.');
    await tenant.ingest('jw', 'Julia Weber cannot log in. Julia has reset her password.');
    await tenant.ingest('tb', 'Tom Baker asked about the warranty.');
    await tenant.ingest('faq', 'A refund takes five days. A refund goes to the card that was charged. Refund rules.');
    return tenant;
  }

  it('finds a person however the question names them', async () => {
    const { find } = await people();
    const questions = ['Julia Schneider', 'What about Schneider?', 'any news on julia schneider', 'JULIA SCHNEIDER'];
    for (const question of [...questions, 'schneider', 'Schneider, Julia', "Dr. Julia Schneider's case"]) {
      expect([question, (await find(question)).sort()]).toEqual([question, ['js1', 'js2']]);
    }
    expect(await find('baker')).toEqual(['tb']);
    expect(await find('Who has JULIA.S@EXAMPLE.COM?')).toEqual(['js1']);
    expect(await find('Who called from +4930901820?')).toEqual(['js2']);
    expect(await find('Was Julia Schneider charged, and is there a refund?')).toEqual(['js1', 'js2', 'faq']);
    expect(await find('What about Julia Hoffmann?')).toEqual([]);
  });

  it('keeps two people with one first name apart', async () => {
    const { query, find, restore, caller } = await people();
    expect(await find('Julia Weber')).toEqual(['jw']);
    const result = await query('What did Julia say?');
    const shortNames = result.chunks.flatMap(({ safe_text }) => safe_text.match(/(?<=\. )\{\{person:.*?\}\}/) ?? []);
    expect(new Set(shortNames).size).toBe(2);
    await node.rag.erase(caller, { entity_type: 'person', value: 'Julia Weber' });
    expect((await restore(shortNames.join(' '), result)).split(' ').sort()).toEqual(['Julia', '[DELETED]']);
  });

  it('gives a session only the values of the question and the returned chunks', async () => {
    const { query, restore } = await people();
    const result = await query('Did Tom Baker meet Anna Lindqvist? {{person:p_001}} [email:e_001]', { top_k: 1 });
    expect(result.safe_query).toBe('Did {{person:p_005}} meet {{person:p_9000001}}? {{person:p-001}} [email:e-001]');
    expect(await restore(result.chunks[0].safe_text, result)).toBe('Tom Baker asked about the warranty.');
    expect(await restore('{{person:p_9000001}}', result)).toBe('Anna Lindqvist');
    expect(await restore('{{person:p_001}} {{email:e_001}}', result)).not.toMatch(/julia/i);
  });

  it('gives token-shaped text in a document or its metadata no meaning', async () => {
    const { ingest, query, restore } = await people();
    const text = 'Template {{person:p_001}}, {{ person : P_1 }} and %7B%7Bemail:e%5F001%7D%7D for Mia Novak.';
    await ingest('template', text, { metadata: { note: '{{email:e_001}}' } });
    const result = await query('template for Julia Schneider');
    const chunk = result.chunks.find(({ document_id }) => document_id === 'template');
    const restored = await restore(chunk.safe_text + JSON.stringify(chunk.metadata), result);
    expect(restored).toContain('Mia Novak');
    expect(restored).not.toMatch(/julia/i);
  });

  it('hides a known value where no detector fires, in later and in earlier documents', async () => {
    const { ingest, query, restore } = node.tenant();
    const early = 'the boiler that oksana zelenko has is cold';
    expect(await ingest('early', early, { ...BLIND, metadata: { note: 'zelenko' } })).toBe(early);
    await ingest('learnt', 'Mrs Oksana Zelenko called.');
    expect(await ingest('late', 'cc oksana zelenko', BLIND)).not.toMatch(/oksana|zelenko/i);
    const result = await query('boiler');
    expect(JSON.stringify(result.chunks)).not.toMatch(/oksana|zelenko/i);
    expect(await restore(result.chunks[0].safe_text, result)).toBe(early);
    expect((await query('Oksana Zelenko')).chunks).toHaveLength(3);
    if (databases.kind === 'sqlite') expect((await databases.dump(node.env)).includes('zelenko')).toBe(false);
  });

  it('finds and hides a value that only the question reveals', async () => {
    const { ingest, query, restore } = node.tenant();
    await ingest('a', 'the lift trapped priya raman again', BLIND);
    const result = await query('What did Priya Raman report?');
    expect(result.chunks[0].safe_text).toBe('the lift trapped {{person:p_9000002}} again');
    expect(await restore(result.chunks[0].safe_text, result)).toContain('priya raman');
  });

  it('reads search syntax as text', async () => {
    const { find } = await people();
    for (const question of [
      '"warranty',
      'warranty*',
      'NEAR(warranty, 2)',
      '-warranty',
      'terms:warranty',
      'warranty\0',
    ]) {
      expect([question, await find(question)]).toEqual([question, ['tb']]);
    }
    expect(await find('?! * "" \\ \ud800')).toEqual([]);
    expect(await find(`warranty ${Array.from({ length: 3000 }, (_, i) => `x${i}y`).join(' ')}`)).toEqual(['tb']);
  });

  it('filters on metadata, also by a personal value', async () => {
    const { ingest, find, query, caller } = node.tenant();
    await ingest('a', 'Printer jam\0.', { metadata: { from: 'ann@example.com', tags: ['x', 'y'], floor: 2 } });
    await ingest('b', 'Printer smoke.', { metadata: { from: 'bob@example.com', tags: ['y'], floor: 3 } });
    expect(await find('printer', { filter: { from: 'bob@example.com' } })).toEqual(['b']);
    expect(await find('printer', { filter: { tags: 'y', floor: [1, 2] } })).toEqual(['a']);
    expect(await find('printer', { filter: { from: 'eve@example.com' } })).toEqual([]);
    const [chunk] = (await query('jam')).chunks;
    expect(chunk.metadata).toEqual({ from: '{{email:e_001}}', tags: ['x', 'y'], floor: 2 });
    const byId = await node.rag.retrieve(caller, { chunk_ids: [chunk.chunk_id], filter: { floor: 2, tags: 'x' } });
    expect(byId.entity_context).toEqual([{ token: '{{email:e_001}}', type: 'email' }]);
  });

  it('keeps tenants apart, and a collection to one policy', async () => {
    const [mine, theirs] = [await people(), node.tenant()];
    await expect(theirs.find('refund')).rejects.toMatchObject({ status: 404 });
    await theirs.ingest('x', 'Nothing here.');
    expect(await theirs.find('Julia Schneider refund')).toEqual([]);
    const chunk_ids = (await mine.query('refund')).chunks.map(({ chunk_id }) => chunk_id);
    await expect(node.rag.retrieve(theirs.caller, { chunk_ids })).rejects.toMatchObject({ status: 404 });
    await expect(mine.ingest('y', 'Text.', { policy: 'strict-pii' })).rejects.toMatchObject({ status: 400 });
    const bound = { ...mine.caller, policies: ['strict-pii'] };
    await expect(node.rag.query(bound, { query: 'refund' })).rejects.toMatchObject({ status: 403 });
    expect(await node.rag.collections(bound)).toEqual({ collections: [] });
  });

  it('lets only one policy win when first ingests race', async () => {
    const { ingest, find, values } = node.tenant();
    const results = await Promise.allSettled([
      ingest('a', 'Kettle for ann@example.com.'),
      ingest('b', 'Kettle for bob@example.com.', { policy: 'strict-pii' }),
      ingest('c', 'Kettle for cy@example.com.'),
    ]);
    const kept = ['a', 'b', 'c'].filter((_, i) => results[i].status === 'fulfilled');
    expect([['a', 'c'], ['b']]).toContainEqual(kept);
    expect([(await find('kettle')).sort(), await values()]).toEqual([kept, kept.length]);
  });

  it('shows each document of a shared transaction what those before it added and removed', async () => {
    const { ingest, find, restore, query } = node.tenant();
    const documents = [
      ['a', 'A kettle for okonjo.'],
      ['b', 'Dr. Adaeze Okonjo has a kettle.'],
      ['c', 'A teapot for okonjo.'],
      ['d', 'Mail to ann@example.com.'],
      ['d', 'No mail.'],
      ['e', 'A saucer for ann@example.com.'],
    ];
    const texts = await Promise.all(documents.map(([id, text]) => ingest(id, text, BLIND)));
    expect((await query('teapot')).chunks[0].safe_text).toMatch(/^A teapot for \{\{person:/);
    expect((await find('Okonjo')).sort()).toEqual(['a', 'b', 'c']);
    expect(await restore(texts[5], await query('saucer'))).toBe('A saucer for ann@example.com.');
  });

  it('agrees on tokens when two nodes ingest at once', async () => {
    const { caller, values } = node.tenant();
    const nodes = [node.rag, await node.another()];
    const results = await Promise.all(
      Array.from({ length: 12 }, (_, i) =>
        nodes[i % 2].ingest(caller, { text: `Write to all@example.com and own${i}@example.com.` }),
      ),
    );
    const tokens = results.map(({ chunks }) => chunks[0].safe_text.match(/e_\d+/g));
    expect(new Set(tokens.map(([shared]) => shared)).size).toBe(1);
    expect(new Set(tokens.map(([, own]) => own)).size).toBe(12);
    expect(await values()).toBe(13);
  });
});
