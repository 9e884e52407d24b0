// Never regenerate a sample: add a folder for each new schema. Their rows expire in the year 2200.
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { collectionOn, safeTextOf } from '../rag/support';
import { apiKey, keyOf, withKey } from '../support/credentials';
import { describeOnEachDatabase, psql } from '../support/database';
import { PATIENT, restoreById } from '../support/database-servers';
import { embedByTopic } from '../support/embeddings';
import { testSecret } from '../support/engine';
import { startMockLlm } from '../support/mock-llm';
import { startServer } from '../support/server';
import { E1, E2 } from '../support/values';

const SAMPLES = join(__dirname, '../fixtures/databases');
const headers = withKey('frozen');

it('has a frozen database of the last migration', () => {
  const migrations = readdirSync(join(__dirname, '../../src/server/storage/migrations')).filter((name) =>
    /^\d/.test(name),
  );
  expect(readdirSync(SAMPLES)).toContain(`schema-${migrations.sort().at(-1).slice(0, 3)}`);
});

describeOnEachDatabase('a frozen database', (database) => {
  const hasVectors = database.kind === 'sqlite' || process.env.TEST_PGVECTOR !== undefined;

  describe.each(readdirSync(SAMPLES))('of %s', (name) => {
    const sample = (file) => join(SAMPLES, name, file);
    const recorded = JSON.parse(readFileSync(sample('expected.json'), 'utf8'))[database.kind];
    const post = (path, body, more = {}) => server.post(path, body, { ...headers, ...more });
    let server, mock;

    beforeAll(async () => {
      const env = await database.env();
      if (database.kind === 'sqlite')
        copyFileSync(sample('coatcheck.db'), join(env.COATCHECK_DATA_DIR, 'coatcheck.db'));
      else {
        const dumps = ['postgres.sql', ...(hasVectors ? ['pgvector.sql'] : [])].map(sample).filter(existsSync);
        for (const dump of dumps) psql(env.COATCHECK_DATABASE_URL, readFileSync(dump));
      }
      mock = await startMockLlm();
      mock.answer = embedByTopic;
      server = await startServer({
        env: { ...env, COATCHECK_SESSION_SECRET: [testSecret(), testSecret('frozen')].join() },
        settings: {
          ...{ ...PATIENT, auth: { api_keys: [apiKey('frozen', ['admin'])] }, llm: mock.settings() },
          ...{ rag: { embeddings: hasVectors ? 'openai' : 'none' }, proxy: { instruction: false } },
        },
      });
    });
    afterAll(() => {
      mock?.stop();
      return server?.stop('SIGKILL');
    });

    it('keeps its session and its revocation, and takes more', async () => {
      const { session_id, output, restored } = recorded;
      expect(restored).toContain('[DELETED]');
      expect(await restoreById(server, { session_id, safe_text: output }, headers)).toBe(restored);
      const { safe_text } = await post('/v1/transform', { input: 'bo@example.org, cy@example.org', session_id });
      expect(safe_text).toBe('{{email:e_002}}, {{email:e_003}}');
    });

    // The oldest sample has nothing in the other tables.
    if (name === 'schema-003') return;

    it("keeps its ses_ session, its entity and a repeated call's answer", async () => {
      const restored = await post('/v1/rehydrate', { text: '[EMAIL_1]', session: recorded.redact_session });
      expect(restored.text).toBe('di@example.net');
      expect((await post('/v1/transform', { input: 'B-1234, bluebird' })).safe_text).toBe(
        '{{badge:bd_001}}, {{badge:bd_002}}',
      );
      const body = { input: 'di@example.net', session_mode: 'stored' };
      const repeated = await post('/v1/transform', body, { 'idempotency-key': 'frozen' });
      expect(repeated.session_id).toBe(recorded.repeated_session_id);
    });

    it('finds its documents, restores their values, and lets no erased one back in', async () => {
      const tickets = collectionOn(server, headers, 'tickets');
      const best = (query, more = {}) => tickets.find(query, { top_k: 1, ...more });
      expect([await best('late'), await best('Okafor')]).toEqual([['parcel'], ['refund']]);
      expect(await best('refund late', { filter: { desk: 'shipping' } })).toEqual(['parcel']);
      if (hasVectors) expect([await best('money back'), await best('delivery')]).toEqual([['refund'], ['parcel']]);
      const found = await tickets.query('daniel@example.net', { top_k: 1 });
      expect(await tickets.restore(safeTextOf(found), found)).toBe(
        'Daniel Okafor (daniel@example.net) wants a refund.',
      );
      const added = await tickets.ingest('new', 'Ask Daniel Okafor, nora quill or Otto Lenk.');
      expect(safeTextOf(added)).toBe('Ask {{person:p_001}}, [DELETED] or {{person:p_003}}.');
    });

    it("goes on with the proxy's named session, remembered reply and response", async () => {
      const relay = (path, body, more = {}) =>
        server.post(
          `/proxy/openai/v1/${path}`,
          { model: 'm', ...body },
          { 'x-coatcheck-key': keyOf('frozen'), ...more },
        );
      const sent = () => mock.requests.at(-1).body;
      mock.answer = () => ({ json: { id: 'next', choices: [], output: [] } });
      const chat = (...contents) => {
        const messages = contents.map((content, i) => ({ role: i % 2 ? 'assistant' : 'user', content }));
        return relay('chat/completions', { messages }, { 'x-coatcheck-session': 'frozen' });
      };
      await chat('I am di@example.net', 'Sure, di@example.net.', 'Thanks');
      expect(sent().messages[1].content).toBe('Sure, {{ EMAIL:E_1 }}.');
      await chat('ed@example.net, di@example.net');
      expect(sent().messages[0].content).toBe(`${E2}, ${E1}`);
      await relay('responses', { input: 'ed@example.net, di@example.net', previous_response_id: 'resp_frozen' });
      expect(sent().input).toBe(`${E2}, ${E1}`);
    });
  });
});
