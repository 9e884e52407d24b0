import Ajv from 'ajv';
import { zipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { eventually } from '../support/eventually';
import { formOf, imageOf } from '../support/forms';
import { startMockLlm } from '../support/mock-llm';
import { itWith } from '../support/needs';
import { startServer } from '../support/server';

const EMAIL = 'julia@firma.de';
const NOTE = `Contact Julia Schneider at ${EMAIL}\r\n`;
const UPLOAD_BYTES = 200_000;

let server, llm, picture;
beforeAll(async () => {
  llm = await startMockLlm();
  const limits = { upload_bytes: UPLOAD_BYTES };
  server = await startServer({ settings: { llm: llm.settings(), proxy: { images: 'redact' }, limits } });
  picture = await imageOf(['Your order has shipped.', `Write to ${EMAIL} today.`]);
});
afterAll(async () => {
  await server.stop();
  llm.stop();
});

async function upload(path, content, fields?, moreHeaders?) {
  const { body, headers } = await formOf(content, fields);
  return server.call('POST', path, { body, headers: { ...headers, ...moreHeaders } });
}
const bytesOf = ({ file }) => Buffer.from(file.base64, 'base64');
const textIn = async (image) => (await upload('/v1/transform/image', image)).body.safe_text;
const readersOf = ({ pid }) =>
  execFileSync('ps', ['-A', '-o', 'ppid=,pid='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .flatMap(([parent, child]) => (parent === pid ? [child] : []));

describe('a file', () => {
  itWith('ps')('starts no reader before the first upload', () => {
    expect(readersOf(server)).toEqual([]);
  });

  it('goes in and comes back, as the OpenAPI document says', async () => {
    const { body: sent } = await upload('/v1/transform/file', NOTE, { name: 'Julia_Schneider.txt' });
    expect(bytesOf(sent).toString()).toBe('Contact {{person:p_001}} at {{email:e_001}}\r\n');
    expect(sent).toMatchObject({ file: { name: '{{person:p_001}}.txt', media_type: 'text/plain' }, removed: [] });
    const fields = { name: sent.file.name, session_state: sent.session_state, strict: 'True' };
    const { body: back } = await upload('/v1/rehydrate/file', bytesOf(sent), fields);
    expect([bytesOf(back).toString(), back.restored_text, back.file.name]).toEqual([NOTE, NOTE, 'Julia_Schneider.txt']);

    const { paths } = (await server.call('GET', '/openapi.json')).body;
    const ajv = new Ajv({ strict: false, validateFormats: false });
    for (const [path, reply] of Object.entries({ '/v1/transform/file': sent, '/v1/rehydrate/file': back })) {
      const { requestBody, responses } = paths[path].post;
      expect(requestBody.content['multipart/form-data'].schema.required).toEqual(['file']);
      expect(ajv.validate(responses[200].content['application/json'].schema, reply) || ajv.errors).toBe(true);
    }
    await eventually(() => expect(server.log()).toMatch(/"event":"restore".*\/v1\/rehydrate\/file/s));
    expect(server.log()).not.toContain('Julia_Schneider');
  });

  it('takes each option in the type of its schema', async () => {
    const fields = {
      ttl_seconds: 60,
      detectors: 'builtin-regex, builtin-ner',
      protection_overrides: { email: 'block' },
    };
    const { body } = await upload('/v1/transform/file', NOTE, { ...fields, session_id: '', session_mode: 'stored' });
    expect(body.entities.map(({ action }) => action)).toEqual(['tokenize', 'block']);
    expect(Date.parse(body.expires_at) - Date.now()).toBeLessThanOrEqual(60_000);
    expect(body.session_state).toBeUndefined();
  });

  it('is replayed under an Idempotency-Key, whatever the boundary', async () => {
    const send = (content, path = '/v1/transform/file') => upload(path, content, {}, { 'idempotency-key': path });
    const [first, again] = [await send(NOTE), await send(NOTE)];
    expect([again.headers['idempotent-replayed'], again.text]).toEqual(['true', first.text]);
    expect((await send(`${NOTE}.`)).status).toBe(409);
    expect((await send(picture, '/v1/redact/image')).status).toBe(200);
    expect((await send(NOTE, '/v1/redact/image')).status).toBe(409);
  });

  it('with thousands of values gets its reply in parts, as the same JSON', async () => {
    const emails = Array.from({ length: 5200 }, (_, i) => `u${i}@example.com`).join('\n');
    const [{ headers, body }, whole] = [
      await upload('/v1/transform/file', emails),
      await upload('/v1/transform/file', emails, {}, { 'idempotency-key': 'long' }),
    ];
    expect([headers['transfer-encoding'], body.entities.length]).toEqual(['chunked', 5200]);
    const lasting = ({ stats: _s, session_id: _i, session_state: _b, expires_at: _e, ...rest }) => JSON.stringify(rest);
    expect(lasting(body) === lasting(whole.body)).toBe(true);
  });

  it('is ingested for RAG', async () => {
    const fields = { collection: 'uploads', metadata: { team: 'billing' } };
    const { body } = await upload('/v1/rag/ingest', 'surname,issue\nOkafor,charged twice\nBrandt,late\n', fields);
    expect(body.chunks[0].safe_text).not.toMatch(/Okafor|Brandt/);
    const found = await server.post('/v1/rag/query', {
      collection: 'uploads',
      query: 'charged',
      filter: fields.metadata,
    });
    const { session_state } = found;
    const back = await server.post('/v1/rehydrate', { output: found.chunks[0].safe_text, session_state });
    expect(back.restored_text).toContain('Okafor');
  });

  it('has its rows taken as records when a person is erased', async () => {
    const table = (row) => `first_name,last_name,email\n${row}\nTomas,Brandt,tb@firma.de\n`;
    const csv = table('Ines,Kowalczyk,ik@firma.de');
    const { body: safe } = await upload('/v1/transform/file', csv, { name: 'a.csv' });
    await upload('/v1/rag/ingest', csv, { name: 'a.csv', collection: 'rows', document_id: 'a' });
    expect(await server.post('/v1/rag/erase', { entity_type: 'person', value: 'Ines Kowalczyk' })).toMatchObject({
      values: 3,
      collections: [{ collection: 'rows', document_ids: ['a'] }],
    });
    const back = await upload('/v1/rehydrate/file', bytesOf(safe), { name: 'a.csv', session_id: safe.session_id });
    expect(bytesOf(back.body).toString()).toBe(table('[DELETED],[DELETED],[DELETED]'));
  });
});

describe('a refusal', () => {
  const binary = (start) => Buffer.concat([Buffer.from(start, 'latin1'), Buffer.alloc(600)]);

  it.each([
    ['no file', undefined, { policy: 'default' }, 400, 'file is required'],
    ['an empty file', '', {}, 400, 'empty'],
    ['an unknown field', NOTE, { polcy: 'x' }, 400, 'Did you mean "policy"'],
    ['a number that is none', NOTE, { ttl_seconds: 'soon' }, 400, 'ttl_seconds must be of type integer'],
    ['a byte too many', 'a'.repeat(UPLOAD_BYTES + 1), {}, 413, 'limits.upload_bytes'],
    ['a zip', zipSync({ 'a.txt': Buffer.from(NOTE) }), {}, 415, 'zip'],
    ['gzip', gzipSync(NOTE), { name: 'a.txt' }, 415, 'gzip'],
    ['a GIF', binary('GIF89a'), {}, 415, 'GIF'],
    ['a HEIC', binary('\0\0\0\x18ftypheic'), {}, 415, 'HEIC'],
    ['a .doc', binary('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'), {}, 415, '.doc'],
    ['RTF', "{\\rtf1 J\\'fcrgen}", {}, 415, 'RTF'],
    ['unknown bytes', binary('\x01\x02\x03'), {}, 415, 'DOCX'],
  ])('of %s names the cause', async (_what, content, fields, status, cause) => {
    const reply = await upload('/v1/transform/file', content, fields);
    expect([reply.status, reply.body.error]).toEqual([status, expect.stringContaining(cause)]);
  });

  it('meets a body that is not a whole form', async () => {
    const { body, headers } = await formOf(NOTE);
    for (const call of [
      { body: body.subarray(0, -60), headers },
      { body: body.subarray(0, 70), headers },
      { body: '', headers },
      { body, headers: { 'content-type': 'multipart/form-data' } },
      { body: picture, headers: { 'content-type': 'image/png' } },
      { body: { input: NOTE } },
    ]) {
      const reply = await server.call('POST', '/v1/transform/file', call);
      expect([reply.status, reply.body.error]).toEqual([400, expect.stringContaining('multipart/form-data')]);
    }
    expect((await server.call('POST', '/v1/transform', { body, headers })).body.error).toContain('application/json');
  });

  it('comes before an oversized upload is sent', async () => {
    const headers = { ...(await formOf('')).headers, 'content-length': 1e9 };
    const call = request(`${server.url}/v1/transform/file`, { method: 'POST', headers });
    const response = await new Promise((done) => call.on('response', done).flushHeaders());
    call.on('error', () => undefined).destroy();
    expect(response.statusCode).toBe(413);
  });

  itWith('ps')('ends the reader of a file that takes too long', async () => {
    const strict = await startServer({ settings: { limits: { file_ms: 20 } } });
    try {
      const reply = await strict.call('POST', '/v1/redact/image', await formOf(picture));
      expect([reply.status, reply.body.error]).toEqual([413, expect.stringContaining('limits.file_ms')]);
      await eventually(() => expect(readersOf(strict)).toEqual([]));
    } finally {
      await strict.stop();
    }
  });
});

describe('an image', () => {
  it('gives its text, and a box for each value', async () => {
    const { body } = await upload('/v1/transform/image', picture);
    expect(body.safe_text).toContain('Write to {{email:e_001}} today.');
    expect(body.entities).toMatchObject([{ type: 'email', boxes: [{ width: expect.any(Number) }] }]);
    expect((await upload('/v1/transform/image', NOTE)).status).toBe(415);
  });

  it('comes back with its values covered', async () => {
    const { headers, bytes } = await upload('/v1/redact/image', picture);
    expect(headers['content-type']).toBe('image/png');
    const text = await textIn(bytes);
    expect(text).toContain('shipped');
    expect(text).not.toMatch(/email:|firma/);
  });

  it('is redacted by the proxy, to the same bytes in each turn and format', async () => {
    const data = picture.toString('base64');
    const url = `data:image/jpeg;base64,${data}`;
    const turn = (part) => [{ role: 'user', content: [part] }];
    const source = { type: 'base64', media_type: 'image/png', data };
    for (const [path, body] of Object.entries({
      'openai/v1/chat/completions': { messages: turn({ type: 'image_url', image_url: { url } }) },
      'openai/v1/responses': { input: turn({ type: 'input_image', image_url: url }) },
      'anthropic/v1/messages': { messages: turn({ type: 'tool_result', content: [{ type: 'image', source }] }) },
    })) {
      await server.post(`/proxy/${path}`, { model: 'm', ...body });
    }
    const redacted = (await upload('/v1/redact/image', picture)).bytes.toString('base64');
    expect(redacted).not.toBe(data);
    expect(llm.requests.map(({ text }) => text.includes(redacted))).toEqual([true, true, true]);
    expect(llm.requests[0].text).toContain('data:image/png;base64,');

    const messages = turn({ type: 'image_url', image_url: { url: `${llm.url}/picture.png` } });
    const refused = await server.call('POST', '/proxy/openai/v1/chat/completions', { body: { model: 'm', messages } });
    expect([refused.status, refused.text]).toEqual([400, expect.stringContaining('cannot be redacted')]);
    expect(llm.requests).toHaveLength(3);
  });
});
