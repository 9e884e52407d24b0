import pino from 'pino';
import { describeOnEachDatabase } from '../../../test/support/database';
import { writeRecord } from './entity-record';
import { CustomEntityRows } from './entity-rows';
import { StoredEntities } from './stored-entities';

const record = (id, pattern = 'zq~\\d{4}') => writeRecord({ id, kind: 'regex', enabled: true, pattern });

describeOnEachDatabase('StoredEntities', (database) => {
  let opened, rows, stored;
  const put = (tenant, id, text = record(id)) => rows.edit(tenant, (editor) => editor.put(id, text));

  beforeEach(async () => {
    opened = await database.open();
    rows = new CustomEntityRows(opened);
    await Promise.all([put('acme', 'ref'), put('other', 'ref')]);
    stored = new StoredEntities(rows, pino({ level: 'silent' }));
    await stored.start();
  });
  afterEach(() => stored.close());

  it("keeps a tenant's array while others change, and while the database is down", async () => {
    const before = stored.of('acme');
    await put('other', 'second');
    await stored.settle();
    expect(stored.of('other')).toHaveLength(2);
    jest.spyOn(rows, 'version').mockRejectedValue(new Error('down'));
    await expect(stored.settle()).rejects.toThrow('down');
    expect(stored.catchUp()).toBeUndefined();
    expect(stored.of('acme')).toBe(before);
  });

  it('fails closed on a row that was moved, does not compile or has an unknown format, until it is replaced', async () => {
    await put('moved', 'spare');
    await opened.run((queries) =>
      queries.updateTable('custom_entities').set({ tenant: 'thief' }).where('tenant', '=', 'moved').execute(),
    );
    await put('acme', 'spare', record('spare', '('));
    await put('newer', 'spare', JSON.stringify({ version: 99 }));
    await stored.settle();
    for (const tenant of ['thief', 'acme', 'newer']) expect(() => stored.of(tenant)).toThrow('spare cannot be loaded');
    expect(stored.of('other')).toHaveLength(1);
    await put('acme', 'spare');
    await stored.settle();
    expect(stored.of('acme')).toHaveLength(2);
  });
});
