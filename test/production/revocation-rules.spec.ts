import { readText } from '../../src/common/validation/text-size';
import { builtinTypes } from '../../src/detection/entities/catalogue';
import { TITLES } from '../../src/detection/names/lexicon/titles';
import { valueForms } from '../../src/engine/revocation/value-forms';
import { Revoker } from '../../src/server/revocation/revoker';
import { RevocationStore } from '../../src/server/storage/revocations/revocation-store';
import { describeOnEachDatabase } from '../support/database';
import { createTestEngine, refusal, sessionOf } from '../support/engine';

const JULIA = { entity_type: 'person', value: 'Julia Schneider' };
const EMAIL = { entity_type: 'email', value: 'julia@firma.de' };
const TWO_PEOPLE = 'Julia Schneider is at julia@firma.de. Thomas Weber is at tom@firma.de.';

describeOnEachDatabase('revocation', (database) => {
  let test, store, revoker, caller;
  let tenants = 0;
  const record = jest.fn();
  beforeAll(async () => {
    store = new RevocationStore(await database.open());
    test = createTestEngine({ revocations: store });
    const { policyAccess, sessions, limits } = test.engine;
    revoker = new Revoker(store, policyAccess, sessions, limits, { record });
  });
  afterAll(() => test.close());
  beforeEach(() => void (caller = { tenant: `tenant-${++tenants}` }));

  const transform = (input, fields = {}) =>
    test.transform({ [typeof input === 'string' ? 'input' : 'input_json']: input, ...fields }, caller);
  const rehydrate = (safe, output = safe.safe_text, fields = {}) =>
    test.rehydrate({ ...sessionOf(safe), output, ...fields }, caller);
  const restore = async (...args) => (await rehydrate(...args)).restored_text;
  const roundTrip = async (input) => restore(await transform(input));
  const revoke = async (body) => (await revoker.revoke(caller, body)).revoked;
  const count = async () => (await revoker.count(caller)).count;

  it.each([
    [JULIA, 'GET /find?q=Julia%20Schneider', 'GET /find?q=[DELETED]'],
    [JULIA, 'by Julia \x1b[1mSchneider', 'by [DELETED]'],
    [EMAIL, `ref=${Buffer.from('{"to":"julia@firma.de"}').toString('base64')}`, 'ref=[DELETED]'],
    [JULIA, `ref=${Buffer.from('Ask Julia Schneider about it').toString('base64')}`, 'ref=[DELETED]'],
  ])('deletes %j where it is encoded, as in %j', async (value, input, restored) => {
    const safe = await transform(input);
    await revoke(value);
    expect(await restore(safe)).toBe(restored);
  });

  it('deletes in every mode, in earlier and later sessions, and counts occurrences', async () => {
    const earlier = await transform('Write to julia@firma.de or tom@firma.de.', { session_mode: 'sealed' });
    expect(await revoke(EMAIL)).toBe(1);
    for (const restore_mode of ['full', 'formatted', 'partial', 'masked', 'abstract', 'none']) {
      expect(await rehydrate(earlier, '{{email:e_001}} [E_001] {{email:e_002}}', { restore_mode })).toMatchObject({
        restored_text: expect.stringMatching(/^\[DELETED\] \[DELETED\] (?!\[DELETED)/),
        tokens_resolved: 3,
        tokens_revoked: 2,
      });
    }
    expect(await roundTrip('Ask JULIA@FIRMA.DE')).toBe('Ask [DELETED]');
  });

  it('counts a value once, whatever its spelling and however many revoke it at once', async () => {
    const values = ['+49 30 901820', '030 901820', '0049 30/901820', '+4930901820'];
    const revoked = await Promise.all(values.map((value) => revoke({ entity_type: 'PHONE', value })));
    expect([revoked.sort(), await count()]).toEqual([[0, 0, 0, 1], 1]);
  });

  it('holds for one tenant only', async () => {
    await revoke(EMAIL);
    caller = { tenant: 'another' };
    expect([await roundTrip('Ask julia@firma.de'), await count()]).toEqual(['Ask julia@firma.de', 0]);
  });

  it("takes a person's short names and values, also when the person is not in the output", async () => {
    const safe = await transform(`${TWO_PEOPLE} Thanks, Julia`);
    await revoke(JULIA);
    expect(await restore(safe)).toBe('[DELETED] is at [DELETED]. Thomas Weber is at tom@firma.de. Thanks, [DELETED]');
    expect(await restore(safe, '{{email:e_001}}')).toBe('[DELETED]');
  });

  it('upgrades to a cascade, and never back', async () => {
    const safe = await transform(TWO_PEOPLE);
    const output = '{{person:p_001}} {{email:e_001}}';
    await revoke({ ...JULIA, cascade: false });
    expect(await restore(safe, output)).toBe('[DELETED] julia@firma.de');
    expect([await revoke(JULIA), await revoke({ ...JULIA, cascade: false })]).toEqual([0, 0]);
    expect(await restore(safe, output)).toBe('[DELETED] [DELETED]');
  });

  it('revokes the full name by the token of a first name, and no other Julia', async () => {
    const safe = await transform('Julia Schneider wrote. Thanks, Julia');
    await revoke({ token: '{{person:p_002}}', ...sessionOf(safe) });
    expect(await restore(safe)).toBe('[DELETED] wrote. Thanks, [DELETED]');
    expect(await roundTrip('Ask Julia Schneider.')).toBe('Ask [DELETED].');
    expect(await roundTrip('Julia Weber wrote. Thanks, Julia')).toBe('Julia Weber wrote. Thanks, Julia');
  });

  it('revokes the token of a lone first name in all blobs of its session, and nowhere else', async () => {
    const first = await transform('Hi Julia, how are you?', { session_mode: 'sealed' });
    const second = await transform('Fine.', sessionOf(first));
    expect(await revoke({ token: 'p_001', ...sessionOf(second) })).toBe(1);
    const third = await transform('Good.', sessionOf(second));
    for (const safe of [first, second, third]) expect(await restore(safe, '{{person:p_001}}')).toBe('[DELETED]');
    expect(await roundTrip('Hi Julia, how are you?')).toBe('Hi Julia, how are you?');
  });

  it('takes a first name that came a turn before the full name', async () => {
    const first = await transform('Hi Julia, how are you?');
    const second = await transform('My name is Julia Schneider.', sessionOf(first));
    await revoke(JULIA);
    expect(await restore(second, first.safe_text)).toBe('Hi [DELETED], how are you?');
  });

  it('does not take a full name for a revoked first name', async () => {
    await revoke({ entity_type: 'person', value: 'Julia' });
    expect(await roundTrip('Julia Weber wrote. Thanks, Julia')).toBe('Julia Weber wrote. Thanks, [DELETED]');
  });

  it.each([
    ['person', 'Jose Muller', 'Name: José Müller', true],
    ['person', 'Łukasz Sørensen', 'Name: Lukasz Sorensen', true],
    ['person', 'José Müller', 'Name: José Miller', false],
    ['phone', '415-555-0134', 'Phone: four one five, five five five, oh one three four', true],
    ['DOB', '1985-03-12', 'DOB: 12 March 1985', true],
    ['DOB', '12. März 1985', 'DOB: 03/12/1985', true],
    ['DOB', 'July 4th, 1985', 'DOB: 19850704', true],
    ['DOB', '1985-03-12', 'DOB: 03.12.1985', false],
    ['DOB', '1985-06-12', 'DOB: 12 juillet 1985', false],
  ])('with the %s %j revoked, deletes in %j: %s', async (entity_type, value, text, isDeleted) => {
    await revoke({ entity_type, value });
    expect(await roundTrip(text)).toBe(isDeleted ? text.replace(/: .*/, ': [DELETED]') : text);
  });

  it.each([...TITLES.keys(), 'Prof. Dr. med.', 'Dipl.-Ing.', 'Sig.ra', 'M.', 'Captain', 'Rabbi'])(
    'takes a name that is revoked with the title %s, or held with it',
    async (title) => {
      await revoke({ entity_type: 'person', value: `${title} María García` });
      await revoke({ entity_type: 'person', value: 'Jean Dupont' });
      const people = [{ name: 'María García' }, { name: `${title} Jean Dupont` }, { name: 'Ana García' }];
      const [first, second, third] = JSON.parse(await roundTrip(people));
      expect([first, third]).toEqual([{ name: '[DELETED]' }, people[2]]);
      expect(second.name).toMatch(/\[DELETED\]$/);
    },
  );

  it('takes no surname for a first name that is a title too', async () => {
    await revoke({ entity_type: 'person', value: 'Don Johnson' });
    expect(await roundTrip('Ask Mrs Johnson.')).toBe('Ask Mrs Johnson.');
  });

  const EVERGREEN = '742 Evergreen Terrace, Springfield, IL 62704';
  const isTaken = async (value, key = 'address') => JSON.parse(await roundTrip({ [key]: value }))[key] === '[DELETED]';

  it.each([
    [EVERGREEN, '742 Evergreen Terrace'],
    [EVERGREEN, `${EVERGREEN}, USA`],
    [EVERGREEN, '742 EVERGREEN TER\nSPRINGFIELD IL 62704-1234'],
    [EVERGREEN, '742 Evergreen Terrace Springfield'],
    [EVERGREEN, '742 Evergreen Terrace, Apt 2, 62704'],
    [EVERGREEN, '742 Evergreen Terrace, USA'],
    ['Lindenstraße 12', 'Lindenstraße 12, 10969 Berlin'],
    ['Lindenstraße 12 a, 10969 Berlin', 'Lindenstr. 12a'],
    ['Mühlenweg 3', '10969 Berlin, Muehlenweg 3'],
    ['5, place de la République, 75003 Paris', '5 place de la Republique'],
    ['Calle Mayor, 19, 28013 Madrid', 'C/ Mayor 19'],
    ['Flat 3, 58 Larkspindle Close, Leeds LS6 4QT', '58 Larkspindle Close'],
    ['3/58 George St, Sydney NSW 2000', '58 George Street'],
    ['12 Oak Street', 'Julia Brennan, 12 Oak St., Dayton'],
  ])('takes the addresses %j and %j for one, either way round', async (one, other) => {
    await revoke({ entity_type: 'address', value: one });
    expect([await isTaken(other), await isTaken(other, 'street')]).toEqual([true, true]);
    caller = { tenant: `${caller.tenant}-reversed` };
    await revoke({ entity_type: 'address', value: other });
    expect(await isTaken(one)).toBe(true);
  });

  it.each([
    [EVERGREEN, '744 Evergreen Terrace, Springfield, IL 62704'],
    [EVERGREEN, '742 Evergreen Terrace, Portland, OR 97201'],
    [EVERGREEN, '742 Evergreen Avenue'],
    ['Lindenstraße 12', 'Lindenstraße 120'],
    ['Lindenstraße 12', 'Lindenstraße 12a'],
    ['Lindenstraße 12, 10969 Berlin', 'Lindenstraße 12, 50674 Köln'],
    ['Straße des 17. Juni 135', 'Straße des 17. Juni 100'],
    ['12 Oak Street, Apt 4', '12 Oak Street, Apt 5'],
    ['Keizersgracht 123-2', 'Keizersgracht 123-3'],
    ['3/58 George St, Sydney', '3/60 George St, Sydney'],
  ])('keeps the address %j apart from %j', async (value, other) => {
    await revoke({ entity_type: 'address', value });
    expect([await isTaken(value), await isTaken(other)]).toEqual([true, false]);
  });

  it('takes a street whose house number has a field of its own', async () => {
    await revoke({ entity_type: 'address', value: 'Lindenstraße 12, 10969 Berlin' });
    const restored = await roundTrip({ street: 'Lindenstraße', house_number: '12' });
    expect(JSON.parse(restored)).toEqual({ street: '[DELETED]', house_number: '[DELETED]' });
  });

  it.each([
    ['person', 'Julia Brennan', { shipping_address: 'Julia Brennan, 12 Oak Street' }],
    ['person', 'Julia Brennan', { shipping_address: 'Attn Dr. Julia Brennan 12 Oak Street' }],
    ['person', 'Julia Brennan', { shipping_address: 'Tom Weber\nc/o Julia Brennan\n12 Oak Street' }],
    ['person', 'Julia Brennan', { company: 'Julia Brennan Consulting Ltd' }],
    ['person', 'Julia Brennan', { name: 'Julia Brennan and Tom Weber' }],
    ['phone', '+1 415 555 0134', { shipping_address: '12 Oak Street, 415-555-0134' }],
    ['ip', '203.0.113.77', '::ffff:203.0.113.77'],
    ['ip', '203.0.113.77', 'From ::ffff:cb00:714d or 64:ff9b::203.0.113.77 or 203[.]0[.]113[.]77'],
    ['ip', '::ffff:203.0.113.77', 'From 203.0.113.77'],
    ['ip', '192.168.1.10', 'From 192.168.001.010'],
    ['ip', '2001:0DB8:0:0::714d', 'From 2001:db8::714d and https://[2001:db8::714d]:8443/users/jo'],
  ])('gives back nothing of the %s %j in %j', async (entity_type, value, input) => {
    const telling = /Julia|Brennan|0134|113|714d|168/;
    expect(await roundTrip(input)).toMatch(telling);
    await revoke({ entity_type, value });
    expect(await roundTrip(input)).not.toMatch(telling);
  });

  it('leaves an address that only shares a word with a revoked name', async () => {
    await revoke({ entity_type: 'person', value: 'Austin' });
    expect(await isTaken('12 Oak Street, Austin, TX 78713')).toBe(false);
  });

  it.each([
    ['person', 'Frau Dr. Julia Brennan', { name: 'Brennan, Julia' }],
    ['person', 'Don Johnson Smith', { name: 'Don Johnson Smith' }],
    ['person', 'Julia Brennan', { shipping_address: 'Julia Brennan, 12 Oak Street' }],
    ['address', EVERGREEN, { address: `${EVERGREEN}, USA` }],
    ['address', 'Lindenstraße 12', { address: 'Lindenstraße 12, 10969 Berlin' }],
    ['ip', '203.0.113.77', { ip: '::ffff:203.0.113.77' }],
  ])('matches the %s %j by the forms of format 1 alone, in %j', async (type, value, record) => {
    await store.add(caller.tenant, [{ ...valueForms(value, builtinTypes.get(type)), cascade: true }]);
    expect(await roundTrip(record)).toMatch(/\[DELETED\]"\}$/);
  });

  it('finds a split name whose parts other people have too, and leaves their values', async () => {
    const person = (first_name, last_name, email) => ({ first_name, last_name, email });
    const safe = await transform([
      person('Julia', 'Schneider', 'julia@firma.de'),
      person('Thomas', 'Schneider', 'tom@firma.de'),
      person('Anna', 'Weber', 'anna@firma.de'),
      person('Anna', 'Meier', 'meier@firma.de'),
    ]);
    expect(safe.entity_context.filter(({ type, belongs_to }) => type === 'person' && belongs_to)).toEqual([]);
    for (const value of ['Thomas Schneider', 'Anna Meier']) await revoke({ entity_type: 'person', value });
    const GONE = '[DELETED]';
    expect(JSON.parse(await restore(safe))).toEqual([
      person('Julia', GONE, 'julia@firma.de'),
      person(GONE, GONE, GONE),
      person(GONE, 'Weber', 'anna@firma.de'),
      person(GONE, GONE, GONE),
    ]);
  });

  it('finds a name that is split over fields or lines', async () => {
    const person = (first_name, last_name, email) => ({ first_name, last_name, email });
    const others = [person('Thomas', 'Becker', 'tom@firma.de'), person('Anna', 'Weber', 'anna@firma.de')];
    await revoke(JULIA);
    await revoke({ entity_type: 'person', value: 'Anna Becker' });
    const restored = await roundTrip([person('Julia', 'Schneider', 'julia@firma.de'), ...others]);
    expect(JSON.parse(restored)).toEqual([person('[DELETED]', '[DELETED]', '[DELETED]'), ...others]);
    expect(await roundTrip('I spoke to Mrs Julia\nSchneider about it.')).not.toMatch(/Julia|Schneider/);
  });

  it('gives back no link that holds a revoked value', async () => {
    await revoke(EMAIL);
    const link = (email) => `See https://example.com/leave?token=8f3a9c2e71b04d56&user=${email}`;
    expect(await roundTrip(link('Julia%40firma.de'))).toMatch(/^See \S*\[DELETED\]$/);
    expect(await roundTrip(link('not.julia%40firma.de'))).toBe(link('not.julia%40firma.de'));
  });

  it('holds from the next step on in a session that is already open', async () => {
    const { rehydrator, limits } = test.engine;
    const call = await rehydrator.open(caller, sessionOf(await transform('julia@firma.de')));
    const step = async () =>
      (await rehydrator.restore(call, readText('{{email:e_001}}', 'output', limits))).restored_text;
    expect(await step()).toBe('julia@firma.de');
    await revoke(EMAIL);
    expect(await step()).toBe('[DELETED]');
  });

  it('asks once, for the tokens in use only, and finds one among very many', async () => {
    const safe = await transform(Array.from({ length: 6000 }, (_, i) => `user${i}@firma.de`).join('\n'));
    await revoke({ entity_type: 'email', value: 'user5999@firma.de' });
    expect(await rehydrate(safe)).toMatchObject({ tokens_resolved: 6000, tokens_revoked: 1 });
    const find = jest.spyOn(store, 'find');
    await restore(safe, '{{email:e_001}} {{email:e_001}}');
    await restore(safe, 'No tokens.');
    expect(find.mock.calls).toEqual([[caller.tenant, ['user0@firma.de']]]);
    find.mockRestore();
  });

  it('revokes in bulk, and audits counts and types only', async () => {
    const safe = await transform('tom@firma.de');
    const body = { entities: [JULIA, EMAIL, EMAIL, { token: 'e_001' }], ...sessionOf(safe) };
    expect(await revoker.revokeBulk(caller, body)).toEqual({ revoked: 3 });
    expect(record).toHaveBeenLastCalledWith('revoke', caller, {
      requested: 4,
      revoked: 3,
      types: { person: 1, email: 3 },
    });
  });

  it.each([
    [{ entity_type: 'emial', value: 'x' }, 'INVALID_INPUT', 'entities[1].entity_type'],
    [{ value: 'x' }, 'INVALID_INPUT', 'entities[1].entity_type'],
    [{ entity_type: 'email', value: ' \u200b' }, 'INVALID_INPUT', 'entities[1].value'],
    [{ entity_type: 'email', value: '{{email:e_001}}' }, 'INVALID_INPUT', 'is a token'],
    [{ ...EMAIL, token: 'e_001' }, 'INVALID_INPUT', 'exactly one'],
    [{ token: 'e_001' }, 'INVALID_INPUT', 'session_state'],
    [{ token: 'e_001', session_id: 'unknown' }, 'SESSION_EXPIRED', ''],
  ])('revokes nothing of a bulk that holds %j', async (item, code, message) => {
    await expect(revoker.revokeBulk(caller, { entities: [JULIA, item] })).rejects.toMatchObject(refusal(code, message));
    expect(await count()).toBe(0);
  });

  it('takes a bulk up to the limit', async () => {
    const entities = Array.from({ length: 1001 }, (_, i) => ({ entity_type: 'phone', value: `+49 30 90${1000 + i}` }));
    await expect(revoker.revokeBulk(caller, { entities })).rejects.toMatchObject(
      refusal('PAYLOAD_TOO_LARGE', 'bulk_rev'),
    );
    expect(await revoker.revokeBulk(caller, { entities: entities.slice(1) })).toEqual({ revoked: 1000 });
  });

  it("refuses a token that is not the session's, and a caller who may not use its policy", async () => {
    const session = sessionOf(await transform('julia@firma.de'));
    for (const token of ['e_002', '{{person:e_001}}', 'julia@firma.de']) {
      await expect(revoke({ token, ...session })).rejects.toMatchObject(refusal('INVALID_INPUT', 'not a token'));
    }
    caller = { ...caller, policies: ['finance'] };
    await expect(revoke({ token: 'e_001', ...session })).rejects.toMatchObject(refusal('POLICY_DENIED'));
  });
});
