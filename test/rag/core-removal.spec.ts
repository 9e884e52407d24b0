import { valueForms } from '../../src/engine/revocation/value-forms';
import { describeOnEachDatabase } from '../support/database';
import { useRag } from './core-support';

const JULIA = { entity_type: 'person', value: 'julia schneider' };

describeOnEachDatabase('Delete and erase', (databases) => {
  const node = useRag(databases);

  it('deletes a document with the values that only it uses, and never reuses an id', async () => {
    const { ingest, find, values, caller } = node.tenant();
    await ingest('a', 'Xylophone for ann@example.com and bob@example.com.');
    await ingest('b', 'Invoice for ann@example.com.');
    expect((await databases.dump(node.env)).includes('Xylophone')).toBe(true);
    expect(await node.rag.delete(caller, { document_id: 'a' })).toEqual({ deleted: 1 });
    expect((await databases.dump(node.env)).includes('Xylophone')).toBe(false);
    expect([await find('xylophone'), await values()]).toEqual([[], 1]);
    await expect(node.rag.delete(caller, { document_id: 'a' })).rejects.toMatchObject({ status: 404 });
    expect(await node.rag.delete(caller, { all: true })).toEqual({ deleted: 1 });
    await expect(find('invoice')).rejects.toMatchObject({ status: 404 });
    expect(await ingest('c', 'For cy@example.com.')).toBe('For {{email:e_003}}.');
  });

  it('replaces a document, and keeps the tokens of the values that stay', async () => {
    const { ingest, find, values } = node.tenant();
    await ingest('a', 'Draft for ann@example.com and bob@example.com.');
    expect(await ingest('a', 'Final for bob@example.com.')).toBe('Final for {{email:e_002}}.');
    expect([await find('draft'), await find('final'), await values()]).toEqual([[], ['a'], 1]);
  });

  async function twoCollections() {
    const tenant = node.tenant();
    const metadata = { customer: 'Julia Schneider', team: 'billing' };
    await tenant.ingest('a', 'Julia Schneider (js@example.com) wants a refund. Julia is upset.', { metadata });
    await tenant.ingest('b', 'Tom Baker wants a refund.');
    await tenant.ingest('c', 'Bounce from js@example.com.', { collection: 'mail' });
    await tenant.ingest('d', 'the form that julia schneider sent', {
      collection: 'mail',
      detectors: ['builtin-regex'],
    });
    return tenant;
  }

  it('erases a person and their values from every collection, with a receipt', async () => {
    const { caller, find, query, restore } = await twoCollections();
    const before = await query('upset');
    const collections = [
      { collection: 'default', document_ids: ['a'] },
      { collection: 'mail', document_ids: ['c', 'd'] },
    ];
    expect(await node.rag.erase(caller, { ...JULIA, dry_run: true })).toEqual({
      dry_run: true,
      values: 5,
      collections,
    });
    expect(await restore(before.chunks[0].safe_text, before)).toContain('js@example.com');
    expect(await find('Julia Schneider')).toEqual(['a']);

    expect(await node.rag.erase(caller, JULIA)).toEqual({ dry_run: false, values: 5, collections });
    const erased = '[DELETED] ([DELETED]) wants a refund. [DELETED] is upset.';
    expect(await restore(before.chunks[0].safe_text, before)).toBe(erased);
    expect((await query('upset')).chunks[0]).toMatchObject({ safe_text: erased, metadata: { customer: '[DELETED]' } });
    expect(await find('Julia Schneider')).toEqual([]);
    expect(await find('Julia Schneider js@example.com', { collection: 'mail' })).toEqual([]);
    expect(await find('refund', { filter: { customer: 'Julia Schneider' } })).toEqual([]);
    expect(await find('refund', { filter: { team: 'billing' } })).toEqual(['a']);
    expect(JSON.stringify(node.audited)).toContain('rag_erase');
    expect(JSON.stringify(node.audited)).not.toMatch(/julia|example/i);
  });

  it('leaves linked values without cascade', async () => {
    const { caller, query, restore } = await twoCollections();
    await node.rag.erase(caller, { ...JULIA, cascade: false });
    const result = await query('upset');
    expect(await restore(result.chunks[0].safe_text, result)).toContain('[DELETED] (js@example.com)');
  });

  it('keeps an erased value out of later documents, even where no detector fires', async () => {
    const { caller, ingest, find } = await twoCollections();
    await node.rag.erase(caller, JULIA);
    expect(await ingest('e', 'Julia Schneider wrote again.')).toBe('[DELETED] wrote again.');
    expect(await ingest('f', 'cc julia schneider', { detectors: ['builtin-regex'] })).toBe('cc [DELETED]');
    expect(await find('Julia Schneider')).toEqual([]);
  });

  it('erases a name that a record holds in two fields', async () => {
    const { caller, ingest, query } = node.tenant();
    await ingest(
      'a',
      JSON.stringify({ first_name: 'Julia', last_name: 'Schneider', email: 'j@example.com', plan: 'gold' }),
    );
    await ingest('b', JSON.stringify({ first_name: 'Julia', last_name: 'Weber', plan: 'gold' }));
    const { collections } = await node.rag.erase(caller, JULIA);
    expect(collections).toEqual([{ collection: 'default', document_ids: ['a'] }]);
    const texts = new Map((await query('gold')).chunks.map((chunk) => [chunk.document_id, chunk.safe_text]));
    expect(texts.get('a')).not.toContain('{{');
    expect(texts.get('b')).not.toContain('[DELETED]');
  });

  it("lets a revocation reach a chunk that has only a person's first name or email", async () => {
    const { caller, ingest, query, restore } = node.tenant();
    const filler = 'The line was checked and nothing was wrong with it.\n\n'.repeat(80);
    await ingest(
      'a',
      `Julia Schneider (js@example.com) called.\n\n${filler}Julia sent a kumquat. Reply-to: js@example.com`,
    );
    const result = await query('kumquat', { top_k: 1 });
    expect(result.chunks[0].safe_text).not.toContain('p_001');
    expect(await restore('{{person:p_001}}', result)).not.toContain('Schneider');
    await node.revocations.add(caller.tenant, [{ ...valueForms('Julia Schneider'), cascade: true }]);
    expect(await restore(result.chunks[0].safe_text, result)).toContain(
      '[DELETED] sent a kumquat. Reply-to: [DELETED]',
    );
  });
});
