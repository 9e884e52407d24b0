import { canary, leaksIn } from '../support/canaries';
import { withKey } from '../support/credentials';
import { describeOnEachDatabase } from '../support/database';
import { useProxy } from '../support/mock-llm';
import { useServer } from '../support/server';
import { CARD, EMAIL, NAME, OTHER_EMAIL, SSN } from '../support/values';
import { chatReply, collectionOn, logOf, safeTextOf, tokensIn, useRagServer } from './support';

const CHARGE = `${NAME} (${EMAIL}) was charged twice on ${CARD}.`;

describeOnEachDatabase('RAG answers', (database) => {
  const rag = useRagServer(database);
  let headers, tickets, charge, person, card;
  beforeEach(async () => {
    tickets = rag.collection((headers = rag.tenant()));
    charge = await tickets.ingest('charge', CHARGE);
    await tickets.ingest('parcel', `The parcel for ${NAME} came back, says ${OTHER_EMAIL}.`);
    [person, , card] = tokensIn(safeTextOf(charge));
  });
  const says = (text) => (rag.mock.answer = () => chatReply(text));

  it('show the model safe text only, and restore its reply', async () => {
    const reply = await tickets.post('answer', { query: `Why was ${NAME} charged? Tell cy@example.net.` });
    expect(reply.answer).toContain(`[1] ${CHARGE}`);
    expect(reply.answer).toContain(`Why was ${NAME} charged? Tell cy@example.net.`);
    expect(reply).toMatchObject({ tokens_unresolved: [], guard: { triggers: [] } });
    expect(rag.mock.requests).toMatchObject([{ url: '/v1/chat/completions', body: { model: 'mock-model' } }]);
    const [{ text, headers: sent }] = rag.mock.requests;
    const planted = ['Julia', 'Schneider', EMAIL, OTHER_EMAIL, CARD, 'cy@example.net', headers['x-api-key']];
    expect(leaksIn(text + JSON.stringify(sent) + logOf(rag.server), planted)).toEqual([]);
  });

  it('cite the sources that the model names, or else all', async () => {
    const cited = async () => (await tickets.post('answer', { query: `${NAME} charged twice` })).citations;
    says('It was a double charge [1].');
    expect(await cited()).toEqual([{ document_id: 'charge', chunk_id: charge.chunks[0].chunk_id }]);
    says('It was a double charge.');
    expect(await cited()).toMatchObject([{ document_id: 'charge' }, { document_id: 'parcel' }]);
  });

  it('are guarded, and restored for the channel', async () => {
    says(`${person} paid with ${card}. SSN ${SSN}. {{email:e_777}}`);
    const request = { query: 'charged', output_channel: 'customer_email' };
    const reply = await tickets.post('answer', request);
    expect(reply.answer).toContain(`${NAME} paid with **** **** **** 1111.`);
    expect(reply.answer).not.toContain(SSN);
    expect(reply).toMatchObject({ tokens_unresolved: ['{{email:e_777}}'], guard: { triggers: [{ action: 'mask' }] } });
    expect((await tickets.call('answer', { ...request, strict: true })).status).toBe(422);
  });

  it('cost no call to the model if the request is wrong', async () => {
    const mailer = rag.collection(withKey('mailer'));
    await mailer.ingest('charge', CHARGE);
    const statusOf = async (more) => (await mailer.call('answer', { query: 'charged', ...more })).status;
    expect(await statusOf({ output_channel: 'user_output' })).toBe(403);
    expect(await statusOf({ collection: 'unknown' })).toBe(404);
    for (const more of [
      { output_channel: 'fax' },
      { restore_overrides: { nonsense: 'none' } },
      { policy: 'secrets-only' },
      { session_id: 'any' },
      { output: 'Hello' },
      { query: null },
    ]) {
      expect([more, await statusOf(more)]).toEqual([more, 400]);
    }
    expect(rag.mock.requests).toEqual([]);
  });

  it('leave out a value that is revoked, even while the model writes', async () => {
    rag.mock.answer = async () => {
      await rag.server.post('/v1/revoke', { entity_type: 'person', value: NAME }, headers);
      return chatReply(`Ask ${person} at ${tokensIn(safeTextOf(charge))[1]}.`);
    };
    expect((await tickets.post('answer', { query: 'charged' })).answer).toBe('Ask [DELETED] at [DELETED].');
  });

  it("work with the caller's own vector store and model", async () => {
    const context = await tickets.post('context', { chunk_ids: [charge.chunks[0].chunk_id], query: `Who is ${NAME}?` });
    expect(context).toMatchObject({ context: `[1] ${safeTextOf(charge)}`, safe_query: `Who is ${person}?` });
    expect(context.entity_context).toContainEqual(expect.objectContaining({ token: person, type: 'person' }));
    expect(context.instructions).toContain('copy them exactly');
    for (const field of ['session_id', 'session_state']) {
      const reply = await tickets.post('answer', { output: context.context, [field]: context[field] });
      expect(reply).toMatchObject({ answer: `[1] ${CHARGE}`, citations: [] });
    }
    expect(rag.mock.requests).toEqual([]);
  });

  it('keep a context within max_tokens, with no session value for what was left out', async () => {
    const query = `${NAME} charged twice`;
    const whole = await tickets.post('context', { query });
    const short = await tickets.post('context', { query, max_tokens: 30 });
    expect(short.chunks).toHaveLength(1);
    expect(whole.context.startsWith(`${short.context}\n\n[2] `)).toBe(true);
    expect(await tickets.restore(whole.context, short)).not.toContain(OTHER_EMAIL);
    expect((await tickets.post('context', { query, max_tokens: 10 })).context).toBe(`[1] ${person}`);
  });

  it('run again under an Idempotency-Key, as queries do, so that none outlives a delete', async () => {
    const send = (route, query = 'charged') => tickets.call(route, { query }, { 'idempotency-key': route });
    const routes = ['query', 'context', 'answer'];
    for (const route of routes) expect((await send(route)).text).toContain('charged twice');
    await tickets.post('delete', { document_id: 'charge' });
    for (const route of routes) {
      expect(await send(route)).toMatchObject({ status: 200, text: expect.not.stringContaining('charged twice') });
      expect((await send(route, 'parcel')).status).toBe(409);
    }
  });
});

describe('the model', () => {
  const key = canary();
  const proxy = useProxy(
    { rag: { model: 'mock-model', provider: 'anthropic' }, limits: { upstream_ms: 1000 } },
    { provider: { api_key: key } },
  );
  const secret = canary();
  let tickets;
  beforeAll(() => (tickets = collectionOn(proxy.server)).ingest('charge', CHARGE));

  it("may be Anthropic's", async () => {
    const content = [
      { type: 'thinking', thinking: secret },
      { type: 'text', text: 'It was ' },
      { type: 'text', text: '{{person:p_001}}.' },
    ];
    proxy.mock.answer = () => ({ json: { content } });
    expect((await tickets.post('answer', { query: 'Who was charged?' })).answer).toBe(`It was ${NAME}.`);
    expect(proxy.mock.requests).toMatchObject([
      {
        url: '/v1/messages',
        headers: { 'x-api-key': key, 'anthropic-version': expect.any(String) },
        body: { model: 'mock-model', max_tokens: expect.any(Number), messages: [{ role: 'user' }] },
      },
    ]);
  });

  // The last one leaves the mock stopped.
  it.each([
    ['a 401', () => ({ status: 401, json: { error: secret } })],
    ['a 500', () => ({ status: 500, json: { error: secret } })],
    ['an error under a 200', () => ({ json: { error: secret } })],
    ['null', () => ({ json: null })],
    ['no JSON', () => ({ pieces: [`<html>${secret}`] })],
    ['an empty reply', () => ({ json: { content: [{ type: 'text', text: ' ' }] } })],
    ['a reply that breaks off', () => ({ pieces: [`{"content": "${secret}`], breaks: true })],
    ['silence', () => undefined],
    ['a refused connection', undefined],
  ])('that fails with %s is a 502 with no value', async (_, script) => {
    if (script) proxy.mock.answer = script;
    else proxy.mock.stop();
    const reply = await tickets.call('answer', { query: `Was ${NAME} charged?` });
    expect(reply).toMatchObject({ status: 502, body: { code: 'GUARDAI_UPSTREAM_FAILED' } });
    expect(leaksIn(reply.text + logOf(proxy.server), [secret, key, 'Schneider', EMAIL])).toEqual([]);
  });
});

describe('with no model', () => {
  const server = useServer();

  it('answer says how to set one', async () => {
    const reply = await collectionOn(server).call('answer', { query: 'Why?' });
    expect(reply).toMatchObject({ status: 400, body: { error: expect.stringMatching(/rag\.model.*base_url/) } });
  });
});

describe('with embeddings', () => {
  const proxy = useProxy({ rag: { model: 'mock-model', embeddings: 'openai' } });

  it('a question finds by meaning, and neither model sees a value', async () => {
    const vectorOf = (text, index) => ({ index, embedding: /charged|money/.test(text) ? [1, 0] : [0, 1] });
    proxy.mock.answer = ({ url, body }) =>
      url === '/v1/embeddings' ? { json: { data: body.input.map(vectorOf) } } : chatReply(body.messages.at(-1).content);
    const tickets = collectionOn(proxy.server);
    await tickets.ingest('parcel', 'A parcel came back.');
    await tickets.ingest('charge', CHARGE);
    const reply = await tickets.post('answer', { query: `Who lost money? Tell ${OTHER_EMAIL}.`, top_k: 1 });
    expect(reply).toMatchObject({ answer: expect.stringContaining(CHARGE), citations: [{ document_id: 'charge' }] });
    const sent = proxy.mock.requests.map(({ text }) => text).join();
    expect(leaksIn(sent, ['Schneider', EMAIL, OTHER_EMAIL, CARD])).toEqual([]);
  });
});
