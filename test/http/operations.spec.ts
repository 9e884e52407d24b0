import Ajv from 'ajv';
import { useServer } from '../support/server';
import { CARD, E1, EMAIL, NAME } from '../support/values';

const server = useServer();
const get = async (path) => (await server.call('GET', path)).body;
const validate = (content) => server.post('/v1/admin/policy/validate', { content });

it('reports its health', async () => {
  const healthy = { status: 'healthy' };
  expect(await get('/v1/health')).toMatchObject({
    ...healthy,
    version: expect.stringMatching(/^\d+\.\d+\.\d+/),
    components: { detector_builtin: healthy, session_backend: healthy, policy_engine: healthy },
  });
});

it('lists the core types with their prefixes and levels', async () => {
  const { entity_types, detectors, ner_active } = await get('/v1/capabilities');
  expect(
    entity_types.map(({ name, id_prefix, protection_level }) => `${name} ${id_prefix}${protection_level}`),
  ).toEqual(
    expect.arrayContaining([
      ...['person p_2', 'email e_2', 'phone ph_2', 'company c_2', 'customer_id cid_2', 'order o_2', 'address a_2'],
      ...['location loc_3', 'iban ib_1', 'ssn ss_1', 'credit_card cc_1', 'passport pp_1', 'health_id h_1'],
      ...['date_of_birth dob_2', 'ip ip_2', 'url u_2'],
    ]),
  );
  expect([detectors.map(({ name }) => name), ner_active]).toEqual([['builtin-regex', 'builtin-ner'], true]);
});

it('answers as its OpenAPI document says', async () => {
  const { paths, components } = await get('/openapi.json');
  const input = `Contact ${NAME} at ${EMAIL} in Berlin`;
  const { session_id } = await server.post('/v1/transform', { input });
  const ajv = new Ajv({ strict: false, validateFormats: false });
  const expectToFit = (schema, value) => expect(ajv.validate(schema, value) || ajv.errors).toBe(true);
  const schemaOf = ({ content }) => content['application/json'].schema;
  for (const [path, body] of [
    ['/v1/health'],
    ['/v1/capabilities'],
    ['/v1/transform', { input, protection_overrides: { email: 'block' } }],
    ['/v1/transform', { input_messages: [{ role: 'user', content: input }], session_mode: 'stored' }],
    ['/v1/rehydrate', { output_json: [E1, CARD, '{{email}}'], session_id }],
    ['/v1/detect', { input }],
    ['/v1/evaluate-policy', { input }],
    ['/v1/admin/policy/validate', { content: 'name: x' }],
  ]) {
    const { requestBody, responses } = paths[path][body ? 'post' : 'get'];
    if (body) expectToFit(schemaOf(requestBody), body);
    expectToFit(schemaOf(responses[200]), await (body ? server.post(path, body) : get(path)));
  }
  expectToFit(components.schemas.Error, await get('/nowhere'));
});

describe('validating a policy', () => {
  const HEAD = 'name: trial\nversion: 1.0.0\n';
  const bomb = Array.from({ length: 12 }, (_, i) => `k${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]`).join('\n');

  it('passes a good one, and the files on disk', async () => {
    for (const content of [HEAD, undefined]) expect(await validate(content)).toMatchObject({ valid: true, errors: [] });
  });

  it('places a mistake and suggests a fix', async () => {
    expect(await validate(`${HEAD}defaults:\n  action: tokenise\n`)).toMatchObject({
      valid: false,
      errors: [{ line: 4, column: 11, message: expect.stringContaining('tokenize') }],
    });
  });

  it.each([
    ['an alias bomb', `k0: &a0 [x]\n${bomb}`, /aliases/],
    ['a cyclic alias', 'rules: &a [*a]', /cyclic/],
    ['duplicate keys', 'name: again', /Duplicate/],
    ['a custom tag', 'description: !!js/function x', /Tags/],
  ])('refuses %s', async (_name, tail, message) => {
    expect(await validate(HEAD + tail)).toMatchObject({
      valid: false,
      errors: [{ message: expect.stringMatching(message) }],
    });
  });
});
