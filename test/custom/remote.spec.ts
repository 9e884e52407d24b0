import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { createTestEngine, refusal } from '../support/engine';

let answer, calls, url, coat;
const server = createServer((request, response) => {
  void (request.method === 'GET' ? Promise.resolve() : json(request)).then((body) => {
    calls.push({ method: request.method, path: request.url, headers: request.headers, body });
    const reply = answer(body, response);
    if (reply !== undefined) response.end(typeof reply === 'string' ? reply : JSON.stringify(reply));
  });
});
const policyOf = (name, endpoint, more = {}) => ({
  name,
  version: '1',
  entities: [{ id: 'member', endpoint: { url: `${url}/find`, ...endpoint }, ...more }],
});

beforeAll(async () => {
  await new Promise((listening) => server.listen(0, '127.0.0.1', () => listening(undefined)));
  url = `http://127.0.0.1:${server.address()['port']}`;
  process.env.MEMBER_FINDER_KEY = 'open-sesame';
  const headers = { 'x-key': '${MEMBER_FINDER_KEY}' };
  coat = createTestEngine({
    policies: {
      'spans.yaml': policyOf('spans', { headers }),
      'hasty.yaml': policyOf('hasty', { timeout_ms: 50 }),
      'protecto.yaml': policyOf('protecto', { contract: 'protecto' }),
      'known.yaml': policyOf('known', { headers }, { known_values_url: `${url}/known` }),
    },
  });
});
beforeEach(() => (calls = []));
afterAll(() => {
  coat.close();
  server.close();
  server.closeAllConnections();
  delete process.env.MEMBER_FINDER_KEY;
});

const finds = (text) =>
  Array.from(text.matchAll(/mx\w+/g), ({ 0: value, index }: RegExpMatchArray) => {
    const start = [...text.slice(0, index)].length;
    return { start, end: start + value.length, text: value };
  });
const bySpans = ({ texts }) => ({
  results: texts.map((text) => finds(text).map(({ start, end }) => ({ start, end }))),
});
const INPUT = ['😀 mxone', 'see mxtwo', 'see mxtwo', ' '];
const SAFE = ['😀 {{custom:x_001}}', 'see {{custom:x_002}}', 'see {{custom:x_002}}', ' '];
const safe = async (policy) =>
  JSON.parse((await coat.transform({ policy, input: JSON.stringify(INPUT), detectors: ['custom'] })).safe_text);

it('sends the distinct texts in one call, and reads code points', async () => {
  answer = bySpans;
  expect(await safe('spans')).toEqual(SAFE);
  const body = { texts: INPUT.slice(0, 2), type: 'member' };
  expect(calls).toMatchObject([{ method: 'POST', headers: { 'x-key': 'open-sesame' }, body }]);
});

it.each([
  [
    'nested',
    ({ data }) => ({ data: { input_texts: data.input_texts.map((t) => ({ pii_identification: finds(t) })) } }),
  ],
  ['listed', ({ input_texts }) => ({ data: input_texts.map(finds) })],
  ['bare', ({ input_texts }) => input_texts.flatMap(finds)],
])("understands Protecto's %s reply", async (_, reply) => {
  answer = reply;
  expect(await safe('protecto')).toEqual(SAFE);
  expect(calls[0]).toMatchObject({ method: 'PUT', body: { tag_type: 'member' } });
});

it.each([
  ['spans', 'status 500', (_, response) => void response.writeHead(500).end('mxone')],
  ['spans', 'status 307', (_, response) => void response.writeHead(307, { location: `${url}/other` }).end()],
  ['spans', 'could not reach', (_, response) => void response.destroy()],
  ['spans', 'not JSON', () => 'mxone'],
  ['spans', 'more than', () => ' '.repeat(9 * 2 ** 20)],
  ['spans', 'contract', () => ({ results: [] })],
  ['spans', 'contract', () => ({ results: [[{ start: '0', end: 2 }]] })],
  ['spans', 'does not fit', () => ({ results: [[{ start: 2, end: 8 }]] })],
  ['protecto', 'does not fit', () => [{ start: 0, end: 4, text: 'mxone' }]],
  ['hasty', 'timeout_ms', () => undefined],
])('fails the call under %s: %s', async (policy, why, reply) => {
  answer = reply;
  const error = await coat.transform({ policy, input: '😀 mxone', detectors: ['builtin-regex'] }).catch((each) => each);
  expect(error).toMatchObject(refusal('DETECTION_FAILED', why));
  expect(error.message).not.toMatch(/mxone|127\.0/);
  expect(calls.filter(({ path }) => path !== '/find')).toEqual([]);
});

it('keeps the finds that the known values confirm, and fetches those once', async () => {
  answer = (body) => (body ? bySpans(body) : { error: 'down' });
  await expect(safe('known')).rejects.toMatchObject(refusal('DETECTION_FAILED'));
  calls = [];
  answer = (body) => (body ? bySpans(body) : { values: ['MXONE'] });
  for (const result of [await safe('known'), await safe('known')]) expect(result).toEqual([SAFE[0], ...INPUT.slice(1)]);
  expect(calls.filter(({ path }) => path === '/known')).toMatchObject([{ headers: { 'x-key': 'open-sesame' } }]);
});

it('validates a policy without calling its URLs', () => {
  const validate = (...fields: [object, object?]) =>
    coat.engine.policies.validate(JSON.stringify(policyOf('new', ...fields)));
  expect(validate({}, { examples: ['mxone'], known_values_url: `${url}/known` }).valid).toBe(true);
  expect(validate({ url: 'file:///x' }).errors[0].message).toContain('http or https');
  expect(validate({ headers: { a: '${NO_SUCH_VARIABLE}' } }).errors[0].message).toContain('is not set');
  expect(calls).toEqual([]);
});
