import { join } from 'node:path';
import Sqlite from 'libsql';
import { describeOnEachDatabase, describeOnPostgres, describeOnSqlite, psql } from '../support/database';
import { eventually } from '../support/eventually';
import { formOf } from '../support/forms';
import { collectionOn, safeTextOf, useRagServer } from './support';

const EDITH = { entity_type: 'person', value: 'Edith Marlowe' };
const MAIL = `Delivered-To: inbox@example.com
From: Edith Marlowe <edith.marlowe@example.org>
To: help@example.com, Tom Weber <tom@example.com>, list@example.com
Subject: Kettle
Date: Mon, 13 May 2024 09:30:00 +0200

My kettle leaks.
`;
const cardOf = (name, email) => `BEGIN:VCARD\nFN:${name}\nEMAIL:${email}\nNOTE:kettle\nEND:VCARD\n`;

async function restoredFrom(notes, query = 'kettle') {
  const found = await notes.query(query);
  return notes.restore(safeTextOf(found), found);
}

describeOnEachDatabase('an erasure', (database) => {
  const rag = useRagServer(database);

  it('takes a name that a log has with escapes', async () => {
    const notes = rag.collection(rag.tenant());
    await notes.ingest('log', 'GET /kettle?name=Edith%20Marlowe 200');
    await notes.erase(EDITH);
    expect(await restoredFrom(notes)).toBe('GET /kettle?name=[DELETED] 200');
  });

  it.each([
    ['a.eml', MAIL],
    ['a.txt', MAIL.replace(/^/, 'Hello.\n\n')],
    ['a.vcf', cardOf('Edith Marlowe', 'edith.marlowe@example.org') + cardOf('Tom Weber', 'tom@example.com')],
  ])("takes each person's own address from %s, and no other", async (name, content) => {
    const tenant = rag.tenant();
    const notes = rag.collection(tenant);
    const { body, headers } = await formOf(content, { name, collection: notes.name });
    await rag.server.post('/v1/rag/ingest', body, { ...tenant, ...headers });
    const emailsIn = (text) => text.match(/[\w.]+@example\.\w+/g) ?? [];
    let left = emailsIn(content);
    for (const [value, email] of [
      ['Edith Marlowe', 'edith.marlowe@example.org'],
      ['Tom Weber', 'tom@example.com'],
    ]) {
      expect((await notes.erase({ entity_type: 'person', value })).values).toBe(2);
      left = left.filter((each) => each !== email);
      expect(emailsIn(await restoredFrom(notes))).toEqual(left);
    }
  });

  it.each([
    ['person', 'Docteur Jean Dupont', 'Jean Dupont has a kettle.'],
    ['person', 'Julia Brennan', '{"shipping_address": "Julia Brennan, 12 Oak Street", "item": "kettle"}'],
    ['address', '742 Evergreen Terrace, Springfield, IL 62704', 'The kettle goes to 742 Evergreen Terrace.'],
    ['ip', '203.0.113.77', 'The kettle is at ::ffff:203.0.113.77.'],
  ])('finds the %s %j in %j', async (entity_type, value, text) => {
    const notes = rag.collection();
    await notes.ingest('a', text);
    expect((await notes.erase({ entity_type, value })).collections).toEqual([
      { collection: notes.name, document_ids: ['a'] },
    ]);
    expect(await notes.counts()).toMatchObject({ values: 0 });
  });

  it('leaves the title that it is given with a name', async () => {
    const notes = rag.collection();
    await notes.ingest('a', 'Jean Dupont has a kettle, and so has Mme Claire Martin.');
    await notes.erase({ entity_type: 'person', value: 'Mme Jean Dupont' });
    expect(safeTextOf(await notes.query('kettle'))).toMatch(/^\[DELETED\] .* Mme \{\{person/);
  });

  it('leaves the same street in another town', async () => {
    const notes = rag.collection();
    await notes.ingest('a', 'A kettle for 12 Oak Street, Dayton, OH 45417.');
    await notes.ingest('b', 'A lamp for 12 Oak Street, Boise, ID 83701.');
    await notes.erase({ entity_type: 'address', value: '12 Oak Street, Dayton' });
    expect(await restoredFrom(notes, 'kettle lamp')).toMatch(/^(?!.*Dayton).*Boise/s);
  });
});

describeOnSqlite('while a backup reads the file', (database) => {
  const rag = useRagServer(database);

  it('an erase and a delete succeed, and the log is emptied afterwards', async () => {
    const notes = rag.collection();
    await notes.ingest('a', 'Edith Marlowe has a kettle.');
    await notes.ingest('b', 'It is gingerbread.');
    const backup = new Sqlite(join(rag.env.COATCHECK_DATA_DIR, 'coatcheck.db'));
    backup.exec('begin; select count(*) from rag_chunks');
    expect(await notes.erase(EDITH)).toMatchObject({ values: 1, collections: [{ document_ids: ['a'] }] });
    expect(await notes.post('delete', { document_id: 'b' })).toEqual({ deleted: 1 });
    expect((await database.dump(rag.env)).includes('gingerbread')).toBe(true);
    backup.exec('commit');
    await eventually(async () => expect((await database.dump(rag.env)).includes('gingerbread')).toBe(false));
    backup.close();
  });
});

describeOnPostgres('an erasure that fails in its second collection', (database) => {
  const rag = useRagServer(database);

  it('gives the whole receipt on the next try', async () => {
    const tenant = rag.tenant();
    const [first, second] = ['first', 'second'].map((name) => collectionOn(rag.server, tenant, name));
    for (const notes of [first, second]) await notes.ingest('a', `Edith Marlowe has a kettle in ${notes.name} place.`);
    // Deferred, so that it lets the rehearsal pass, which is rolled back.
    psql(
      rag.env.COATCHECK_DATABASE_URL,
      `create function no_room() returns trigger language plpgsql as $$ begin raise disk_full; end $$;
      create constraint trigger no_room after update on rag_collections initially deferred
      for each row when (new.name = 'second') execute function no_room()`,
    );
    await expect(first.erase(EDITH)).rejects.toThrow('503');
    psql(rag.env.COATCHECK_DATABASE_URL, 'drop trigger no_room on rag_collections');
    expect((await first.erase(EDITH)).collections.map(({ collection }) => collection)).toEqual(['first', 'second']);
  });
});
