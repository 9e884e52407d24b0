import { apiKey, withKey } from '../support/credentials';
import { useServer } from '../support/server';

const TENANTS = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];
const server = useServer({
  settings: {
    auth: {
      api_keys: [
        ...TENANTS.map((tenant) => apiKey(tenant, ['admin'], { tenant })),
        apiKey('bound', ['admin'], { tenant: 'bound', policies: ['default'] }),
      ],
    },
    limits: { custom_entities: 7, custom_entities_bytes: 20_000 },
  },
});

function as(tenant) {
  const call = (method, path, body = undefined) =>
    server.call(method, `/v1/entities${path}`, { body, headers: withKey(tenant) });
  return {
    call,
    custom: async () => (await call('GET', '')).body.custom,
    hide: async (input) => (await server.post('/v1/transform', { input }, withKey(tenant))).safe_text,
  };
}

const TICKET = { id: 'TICKET_REF', kind: 'regex', pattern: String.raw`zq~\d{4}` };

it('stores, changes and deletes an entity, for its tenant alone', async () => {
  const [own, other] = [as('a'), as('b')];
  const made = await own.call('POST', '', { ...TICKET, confidence_floor: null, colour: 'red' });
  expect([made.status, made.body]).toEqual([200, { ...TICKET, enabled: true }]);
  expect(await own.hide('See zq~1234')).toBe('See {{custom:x_001}}');
  expect([await other.hide('See zq~1234'), await other.custom()]).toEqual(['See zq~1234', []]);
  expect((await other.call('PATCH', '/TICKET_REF', {})).status).toBe(404);
  expect((await other.call('DELETE', '/TICKET_REF')).status).toBe(404);

  const patched = await own.call('PATCH', '/ticket_ref', { enabled: false, confidence_floor: 0.9 });
  expect(patched.body).toEqual({ ...TICKET, enabled: false, confidence_floor: 0.9 });
  expect([await own.hide('See zq~1234'), await own.custom()]).toEqual(['See zq~1234', [patched.body]]);
  expect((await own.call('PATCH', '/TICKET_REF', { pattern: '(' })).status).toBe(400);
  expect((await own.call('DELETE', '/TICKET_REF')).status).toBe(204);
  expect(await own.custom()).toEqual([]);

  const records = server
    .log()
    .split('\n')
    .filter((line) => line.includes('"event":"entity_'));
  expect(records.map((line) => JSON.parse(line))).toMatchObject(
    ['entity_upsert', 'entity_patch', 'entity_delete'].map((event) => ({ event, tenant: 'a', id: 'ticket_ref' })),
  );
  expect(server.log()).not.toContain('zq~');
});

it('shows the induced pattern, and follows new examples or a written pattern', async () => {
  const { call, hide } = as('c');
  const made = await call('POST', '', { id: 'crate', kind: 'fewshot', examples: ['ZQ.884217', 'ZQ.007431'] });
  expect(made.body).toEqual({ id: 'crate', kind: 'fewshot', pattern: String.raw`\bZQ\.\d{6}\b`, enabled: true });
  expect(await hide('See ZQ.550011')).toBe('See {{custom:x_001}}');
  const again = await call('PATCH', '/crate', { examples: ['QX.88421', 'QX.00743'] });
  expect(again.body.pattern).toBe(String.raw`\bQX\.\d{5}\b`);
  expect((await call('PATCH', '/crate', { pattern: TICKET.pattern })).body).toMatchObject({ kind: 'regex' });
  expect(await hide('See zq~1234')).toBe('See {{custom:x_001}}');
});

it('takes a list of values, and does not give it back', async () => {
  const { call, hide, custom } = as('d');
  await call('POST', '', { id: 'project', values: ['glimmerwick', 'tin lantern'], id_prefix: 'prj' });
  expect(await hide('about tin lantern')).toBe('about {{project:prj_001}}');
  expect(await custom()).toEqual([{ id: 'project', kind: 'values', enabled: true, id_prefix: 'prj', value_count: 2 }]);
});

it.each([
  [{ pattern: '(' }, /pattern/],
  [{ pattern: 'a(?=b)' }, /lookaround/],
  [{ pattern: 'a*' }, /pattern/],
  [{ pattern: undefined }, /Give a pattern/],
  [{ id: 'two words' }, /id/],
  [{ kind: 'model' }, /kind must be one of/],
  [{ kind: 'fewshot' }, /examples is required/],
  [{ kind: 'fewshot', pattern: undefined, examples: ['abc123', 'ZZ-99', 'hello world'] }, /in common/],
  [{ confidence_floor: 2 }, /confidence_floor/],
  [{ validator: 'unheard_of' }, /validator/],
  [{ endpoint: { url: 'http://127.0.0.1:1/' } }, /endpoint can be set only in a policy file/],
  [{ known_values_url: 'http://127.0.0.1:1/' }, /known_values_url can be set only/],
])('refuses %j', async (fields, reason) => {
  const { status, body } = await as('b').call('POST', '', { ...TICKET, ...fields });
  expect([status, body]).toEqual([
    400,
    { code: 'invalid_request', message: expect.stringMatching(reason), request_id: expect.any(String) },
  ]);
});

it("bounds the number and size of a tenant's entities, also under parallel writes", async () => {
  const { call, custom } = as('e');
  const values = Array.from({ length: 3000 }, (_, i) => `value${i}`);
  expect((await call('POST', '', { id: 'big', values })).body.message).toContain('limits.custom_entities_bytes');
  const replies = await Promise.all([...'abcdefghi'].map((id) => call('POST', '', { ...TICKET, id: `ref_${id}` })));
  expect(replies.map(({ status }) => status).sort()).toEqual([...Array(7).fill(200), 413, 413]);
  const stored = await custom();
  expect(stored).toHaveLength(7);
  expect((await call('POST', '', stored[0])).status).toBe(200);
});

it('tries a pattern, in code points and within bounds', async () => {
  const test = (pattern, text) => as('b').call('POST', '/test', { pattern, text });
  expect((await test('A-\\d+', '😀 A-12')).body).toEqual({ matches: [{ value: 'A-12', start: 2, end: 6 }], count: 1 });
  const { body } = await test('A-\\d+', 'A-1 '.repeat(1500));
  expect([body.matches.length, body.count]).toEqual([1000, 1500]);
  expect((await test('A-\\d+', '')).body).toEqual({ matches: [], count: 0 });
  expect((await test('(a)\\1', 'aa')).body.message).toContain('back-reference');
  expect((await test('a', 'b'.repeat(131_073))).status).toBe(413);
});

it('has templates that can be posted as they are, and that hide their examples', async () => {
  const { call, hide } = as('f');
  const { templates } = (await call('GET', '/templates')).body;
  expect(templates).toHaveLength(7);
  const replies = await Promise.all(templates.map((template) => call('POST', '', template)));
  expect(replies.map(({ body }) => body.pattern)).toEqual(templates.map(({ pattern }) => pattern));
  for (const { pattern, example } of templates) {
    const text = `Use ${example} now.`;
    expect((await call('POST', '/test', { pattern, text })).body.matches).toMatchObject([{ value: example }]);
    expect(await hide(text)).toMatch(/^Use \{\{\w+:\w+\}\} now\.$/);
  }
});

it("lists the built-in types under the dialect's names", async () => {
  const { builtin } = (await as('g').call('GET', '')).body;
  const ids = builtin.map(({ id }) => id);
  expect(ids).toEqual(expect.arrayContaining(['PERSON', 'EMAIL', 'CARD', 'DOB', 'ORG', 'SECRET']));
  expect(new Set(ids).size).toBe(ids.length);
  expect(builtin.filter(({ sample, category, locales }) => !sample || !category || !locales[0])).toEqual([]);
});

it('lets a credential that is bound to policies add an entity, but not narrow one', async () => {
  const bound = as('bound');
  const statuses = [];
  for (const [method, path, body] of [
    ['POST', '', TICKET],
    ['POST', '', TICKET],
    ['POST', '', { ...TICKET, pattern: 'never' }],
    ['PATCH', '/TICKET_REF', { enabled: false }],
    ['DELETE', '/TICKET_REF'],
  ]) {
    statuses.push((await bound.call(method, path, body)).status);
  }
  expect(statuses).toEqual([200, 200, 403, 403, 403]);
  expect(await bound.hide('See zq~1234')).toBe('See {{custom:x_001}}');
});
