import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import * as sdk from '../../src/client';
import { packageFile } from '../../src/common/package';
import { typeFiles } from '../../tools/clients/type-files';
import { apiKey, keyOf } from '../support/credentials';
import { pictureOf } from '../support/pictures';
import { useServer } from '../support/server';

const server = useServer({
  settings: { auth: { api_keys: [apiKey('admin', ['admin'])] } },
  policies: {
    'blocking.yaml': { name: 'blocking', version: '1', output_guard: { entity_actions: { credit_card: 'block' } } },
  },
});
const connect = (options = {}) => new sdk.Coatcheck({ baseUrl: server.url, apiKey: keyOf('admin'), ...options });
const ADA = 'ada@example.com';
const TOKEN = '{{email:e_001}}';

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}
const textOf = async (pieces) => (await all(pieces)).join('');

it('has types that follow the OpenAPI document (npm run clients)', async () => {
  for (const [path, text] of Object.entries(typeFiles(await connect().openapi()))) {
    expect(readFileSync(packageFile(path), 'utf8')).toBe(text);
  }
});

it('imports nothing but its own files', () => {
  const sources = readdirSync(packageFile('src/client')).map((name) => packageFile('src/client', name));
  const imports = sources.flatMap((path) => readFileSync(path, 'utf8').match(/(?<= from ')[^']+/g) ?? []);
  expect(imports.filter((name) => !name.startsWith('./'))).toEqual([]);
});

it('reaches every route of the OpenAPI document', async () => {
  const reached = [];
  const client = connect({
    fetch(url, init) {
      reached.push(`${init.method} ${new URL(url).pathname.replace(/ses_.*|order_no$/, '{id}')}`);
      return fetch(url, init);
    },
  });
  const gives = (reply, part) => expect(reply).resolves.toMatchObject(part);
  const input = `Mail ${ADA}`;
  const safe = { safe_text: `Mail ${TOKEN}` };
  const file = { name: 'note.txt', content: input };

  const { session_id } = await client.transform({ input });
  await gives(client.rehydrate({ output: TOKEN, session_id }), { restored_text: ADA });
  await gives(client.detect({ input }), { entities: [{ value: ADA }] });
  await gives(client.guard({ input }), { classification: 'pass' });
  await gives(client.batchTransform({ items: [{ input }] }), { results: [safe] });
  await gives(client.batchDetect({ items: [{ input }] }), { results: [{ entities: [{ value: ADA }] }] });
  expect(await textOf(client.transformStream().pipe(input))).toBe(safe.safe_text);
  expect(await textOf(client.rehydrateStream({ session_id }).pipe(TOKEN))).toBe(ADA);

  const hidden = await client.transformFile(new File([input], 'note.txt'), { session_id, ttl_seconds: 600 });
  const restored = await client.rehydrateFile(sdk.fileBytes(hidden.file), { session_id, strict: true });
  expect([hidden.file.name, Buffer.from(sdk.fileBytes(restored.file)).toString()]).toEqual(['note.txt', input]);
  await expect(client.transformImage(file)).rejects.toMatchObject({ name: 'InvalidRequestError', status: 415 });
  expect((await client.redactImage(await pictureOf(ADA))).type).toBe('image/png');

  await gives(client.ragIngest({ text: input, document_id: 'a' }), { chunks: [safe] });
  await gives(client.ragIngestFile(file, { metadata: { team: 'x' } }), { chunks: [safe] });
  await gives(client.ragQuery({ query: ADA, filter: { team: 'x' } }), { chunks: [safe] });
  const context = await client.ragContext({ query: ADA });
  await gives(client.ragAnswer({ output: TOKEN, session_id: context.session_id }), { answer: ADA });
  await gives(client.ragCollections(), { collections: [{ documents: 2 }] });
  await gives(client.ragErase({ entity_type: 'email', value: ADA, dry_run: true }), { values: 1 });
  await gives(client.ragDelete({ document_id: 'a' }), { deleted: 1 });

  await client.createEntity({ id: 'order_no', pattern: 'A-\\d{6}' });
  await gives(client.updateEntity('order_no', { enabled: false }), { enabled: false });
  await gives(client.listEntities(), { custom: [{ enabled: false }] });
  await gives(client.testEntity({ pattern: '\\d', text: '1 2' }), { count: 2 });
  await gives(client.entityTemplates(), { templates: expect.any(Array) });
  await client.deleteEntity('order_no');

  await gives(client.revoke({ entity_type: 'email', value: 'x@example.com' }), { revoked: 1 });
  await gives(client.revokeBulk({ entities: [{ entity_type: 'email', value: 'y@example.com' }] }), { revoked: 1 });
  const page = await client.exportRevocations({ limit: 1 });
  expect(page.revocations).toHaveLength(1);
  await client.importRevocations(await client.exportRevocations({ cursor: page.next_cursor }));
  await gives(client.countRevocations(), { count: 2 });

  const { session } = await client.redact({ text: input });
  await gives(client.unredact({ text: '[EMAIL_1]', session }), { text: ADA });
  expect((await all(client.redactStream({ chunks: [input] })))[1].data.text).toBe('Mail [EMAIL_1]');
  await gives(client.getSession(session), { id: session });
  await client.deleteSession(session);

  const draft = '{name: draft, version: "1"}';
  await gives(client.draftTransformFile(file, { draft }), { result: safe });
  const { session_state } = (await client.draftTransform({ draft, input })).result;
  await gives(client.draftRehydrate({ draft, output: TOKEN, session_state }), { result: { restored_text: ADA } });
  await gives(client.listPolicies(), { default: 'default' });
  await gives(client.evaluatePolicy({ input }), { decisions: [{ action: 'tokenize' }] });
  await gives(client.validatePolicy({ content: draft }), { valid: true });
  await gives(client.health(), { status: 'healthy' });
  await gives(client.capabilities(), { entity_types: expect.any(Array) });
  await gives(client.diagnostics(), { workers: 1 });
  expect(await client.metrics()).toContain('# TYPE');

  const { paths } = await client.openapi();
  // The rest are web pages, and the proxy's routes, which are for the providers' own clients.
  const isApi = (path) => /^\/(v\d|metrics|openapi)/.test(path);
  const routes = Object.keys(paths)
    .filter(isApi)
    .flatMap((path) => Object.keys(paths[path]).map((method) => `${method.toUpperCase()} ${path}`));
  expect(new Set(reached)).toEqual(new Set(routes));
  expect(paths).toHaveProperty([`${new URL(client.proxyUrl('openai')).pathname}/chat/completions`]);
  expect(paths).toHaveProperty([`${new URL(client.proxyUrl('anthropic')).pathname}/v1/messages`]);
});

it('types the errors of both dialects, also of a stream', async () => {
  const client = connect();
  const session_id = (await client.transform({ input: '' })).session_id.replace(/.{4}$/, 'aaaa');
  const expired = await client.rehydrate({ output: '', session_id }).catch((error) => error);
  expect(expired).toBeInstanceOf(sdk.SessionExpiredError);
  expect(expired).toMatchObject({ code: 'GUARDAI_SESSION_EXPIRED', status: 410, requestId: expect.any(String) });
  await expect(client.getSession('ses_none')).rejects.toMatchObject({ name: expired.name, code: 'session_not_found' });
  await expect(client.rehydrateStream({ session_id }).flush()).rejects.toThrow(sdk.SessionExpiredError);
  const stranger = connect({ apiKey: keyOf('stranger') });
  await expect(stranger.redact({ text: '' })).rejects.toThrow(sdk.AuthenticationError);
  const neverEnds = (async function* () {
    yield await new Promise(() => {});
  })();
  await expect(all(stranger.transformStream().pipe(neverEnds))).rejects.toThrow(sdk.AuthenticationError);
});

describe.each([{ stateless: false }, { stateless: true }])('a shield with %j', (options) => {
  it('gives each token one meaning under parallel calls, and survives one that fails', async () => {
    const shield = connect().shield(options);
    const values = Array.from({ length: 8 }, (_, i) => `guest${i}@example.com`);
    const failing = expect(shield.transform({ input: 7 })).rejects.toThrow(sdk.InvalidRequestError);
    const tokens = await Promise.all(values.map((value) => shield.protect(value)));
    await failing;
    expect(Object.keys(shield.session)).toEqual([options.stateless ? 'session_state' : 'session_id']);
    const resumed = connect().shield({ session: shield.session });
    expect(await resumed.protect(`new@example.com ${values[0]}`)).toBe(`{{email:e_009}} ${tokens[0]}`);
    expect(Object.keys(resumed.session)).toEqual(Object.keys(shield.session));
    expect(await shield.restore(tokens.join(' '))).toBe(values.join(' '));
    expect(inspect(shield, { showHidden: true, depth: 9 })).not.toContain(Object.values(shield.session)[0]);
  });

  it('guards a reply before any transform', async () => {
    expect(await connect().shield(options).restore('4111 1111 1111 1111')).toBe('[CREDIT_CARD]');
  });
});

describe('restoring in chunks', () => {
  const REPLY = '😀 {{ EMAIL:e_1 }}, [email:e_001], 4111 1111 1111 1111 {{em';
  const RESTORED = `😀 ${ADA}, ${ADA}, [CREDIT_CARD] {{em`;
  async function shieldWithAda(clientOptions, options) {
    const shield = connect(clientOptions).shield(options);
    await shield.protect(ADA);
    return shield;
  }

  it.each([true, false])('equals the whole-text result at every cut, with duplex %s', async (duplex) => {
    const shield = await shieldWithAda({ duplex });
    expect(await shield.restore(REPLY)).toBe(RESTORED);
    for (let cut = 0; cut <= REPLY.length; cut++) {
      const restorer = shield.restorer();
      const first = restorer.push(REPLY.slice(0, cut));
      if (duplex) await sleep(5);
      expect(first + restorer.push(REPLY.slice(cut)) + (await restorer.flush())).toBe(RESTORED);
      expect(restorer.summary.tokens_repaired).toBe(2);
    }
  });

  it('gives text before the reply has ended', async () => {
    const heard = new EventTarget();
    async function* model() {
      yield `Dear ${TOKEN}, this is the first of many words that `;
      await new Promise((resolve) => heard.addEventListener('text', resolve));
      yield 'follow.';
    }
    let text = '';
    for await (const piece of (await shieldWithAda()).restoreStream(model())) {
      text += piece;
      heard.dispatchEvent(new Event('text'));
    }
    expect(text).toBe(`Dear ${ADA}, this is the first of many words that follow.`);
  });

  it('throws a block, and an error of the model, in place of what was held back', async () => {
    const blocking = await shieldWithAda({}, { policy: 'blocking' });
    await expect(all(blocking.restoreStream(REPLY))).rejects.toThrow(sdk.OutputBlockedError);
    async function* breaking() {
      yield '4111 1111 1111';
      await sleep(50);
      throw new Error('The model broke off.');
    }
    await expect(blocking.restoreStream(breaking()).next()).rejects.toThrow('The model broke off.');
  });
});
