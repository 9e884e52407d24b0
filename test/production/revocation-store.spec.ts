import { RevocationTransfer } from '../../src/server/revocation/revocation-transfer';
import { RevocationStore } from '../../src/server/storage/revocations/revocation-store';
import { describeOnEachDatabase } from '../support/database';
import { refusal } from '../support/engine';

const caller = { tenant: 'acme' };
const revocation = (form, cascade = true) => ({ stored: [form, `other ${form}`], sought: [form], cascade });

describeOnEachDatabase('stored revocations', (database) => {
  async function open() {
    const opened = await database.open();
    const store = new RevocationStore(opened);
    return { opened, store, transfer: new RevocationTransfer(store, { record: jest.fn() }) };
  }

  it('come back from the pages of an export, in any order and more than once', async () => {
    const { opened, store, transfer } = await open();
    await store.add('acme', [revocation('a'), revocation('b', false), revocation('c')]);
    await store.add('other', [revocation('d')]);
    const pages = [await transfer.export(caller, { limit: '4' })];
    pages.push(await transfer.export(caller, { limit: '2', cursor: pages[0].next_cursor }));
    expect(pages.map((page) => [page.revocations.length, 'next_cursor' in JSON.parse(JSON.stringify(page))])).toEqual([
      [4, true],
      [2, false],
    ]);

    await opened.run((queries) => queries.deleteFrom('revocations').execute());
    await store.add('acme', [revocation('c', false)]);
    let revoked = 0;
    for (const page of [pages[1], ...pages]) revoked += (await transfer.import(caller, page)).revoked;
    expect([revoked, await store.count('acme')]).toEqual([2, 3]);
    expect(Object.fromEntries(await store.find('acme', ['a', 'b', 'c', 'd']))).toEqual({ a: true, b: false, c: true });
  });

  it('give each of the calls that share a query its own answer', async () => {
    const { store } = await open();
    await store.add('acme', [revocation('a'), revocation('b', false)]);
    await store.add('other', [revocation('c')]);
    const asked = [store.find('acme', ['a', 'c']), store.find('other', ['a', 'c']), store.find('acme', ['b'])];
    expect((await Promise.all(asked)).map(Object.fromEntries)).toEqual([{ a: true }, { c: true }, { b: false }]);
  });

  it('are not imported under another data key, tenant or version', async () => {
    const [here, elsewhere] = [await open(), await open()];
    await here.store.add('acme', [revocation('a')]);
    const page = await here.transfer.export(caller, {});
    const refused = (call, message) => expect(call).rejects.toMatchObject(refusal('INVALID_INPUT', message));
    await refused(elsewhere.transfer.import(caller, page), 'another data key');
    await refused(here.transfer.import({ tenant: 'other' }, page), 'tenant');
    await refused(here.transfer.import(caller, { ...page, version: 2, more: true }), 'version must be 1');
    expect([await elsewhere.store.count('acme'), await here.store.count('other')]).toEqual([0, 0]);
  });

  it('keep the way in which a form is hashed', async () => {
    const { opened, store } = await open();
    await store.add('acme', [{ stored: ['a'], sought: ['a'], cascade: true }]);
    const hash = opened.key.hash(['revocation', 'acme', 'a']).subarray(0, 16).toString('base64url');
    expect(await store.hashesAfter('acme', '', 10)).toEqual([{ hash, cascade: true, counted: true }]);
  });
});
