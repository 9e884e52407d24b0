import { UNRESTRICTED_CALLER } from '../../src/common/caller';
import { refusal, useEngine } from '../support/engine';
import { useServer } from '../support/server';

const [ADA, BO] = ['ada@example.com', 'bo@example.org'];
const [E1, E2] = ['{{email:e_001}}', '{{email:e_002}}'];
const invalid = (index, text) => ({ index, code: 'GUARDAI_INVALID_INPUT', error: expect.stringContaining(text) });

const engine = useEngine();
const transform = (body) => engine.engine.batch.transform(UNRESTRICTED_CALLER, body);

describe('a batch of transforms', () => {
  it('gives each item its own session, in order', async () => {
    const { results } = await transform({ items: [{ input: ADA }, { input_json: { to: BO } }] });
    expect(results).toMatchObject([
      { index: 0, safe_text: E1 },
      { index: 1, safe_json: { to: E1 } },
    ]);
    expect(await Promise.all(results.map((result) => engine.restore(result, E1)))).toEqual([ADA, BO]);
  });

  it('takes the fields beside the items as defaults', async () => {
    const items = [
      { input: ADA, protection_overrides: null },
      { input: ADA, protection_overrides: {} },
    ];
    const { results } = await transform({ items, protection_overrides: { email: 'hard_mask' } });
    expect(results.map((result) => result.safe_text)).toEqual(['[EMAIL]', E1]);
  });

  it.each([false, true])('reports a failed item and goes on (shared_session: %s)', async (shared_session) => {
    const items = [{ inptu: ADA }, ADA, { input: `${BO}, SSN 536-41-8072` }, { input: ADA }];
    const { results } = await transform({ items, shared_session, policy: 'strict-pii' });
    expect(results).toMatchObject([
      invalid(0, 'inptu'),
      invalid(1, 'object'),
      { index: 2, code: 'GUARDAI_POLICY_DENIED' },
      { index: 3, safe_text: E1 },
    ]);
    expect(JSON.stringify(results)).not.toMatch(/example\.|8072/);
  });

  it('refuses a wrong default, and more items than the limit', async () => {
    await expect(transform({ items: [], polcy: 'finance' })).rejects.toMatchObject(refusal('INVALID_INPUT', 'polcy'));
    const items = Array.from({ length: 101 }, () => ({ input: '' }));
    await expect(transform({ items })).rejects.toMatchObject(refusal('PAYLOAD_TOO_LARGE', 'batch_items'));
    expect((await transform({ items: items.slice(1) })).results).toHaveLength(100);
  });
});

describe('a batch with a shared session', () => {
  it.each(['both', 'sealed', 'stored'])('numbers across items and earlier turns (%s)', async (session_mode) => {
    const { session_id, session_state } = await engine.transform({ input: ADA, session_mode });
    const items = [{ input: BO }, { input_messages: [{ role: 'user', content: `${ADA} ${BO}` }] }];
    const batch = await transform({ items, shared_session: true, session_id, session_state });
    expect(batch.results).toMatchObject([{ safe_text: E2 }, { safe_messages: [{ content: `${E1} ${E2}` }] }]);
    expect(batch.results[0]).not.toHaveProperty('session_state');
    expect(await engine.restore(batch, `${E1} ${E2}`)).toBe(`${ADA} ${BO}`);
  });

  it('gives no meaning to a token that is typed in a later item', async () => {
    const batch = await transform({ items: [{ input: ADA }, { input: E1 }], shared_session: true });
    expect(await Promise.all(batch.results.map(({ safe_text }) => engine.restore(batch, safe_text)))).toEqual([
      ADA,
      E1,
    ]);
  });

  it('refuses an item with a session or policy of its own', async () => {
    const { session_id } = await engine.transform({ input: ADA });
    const items = [
      { input: BO, session_id },
      { input: BO, policy: 'finance' },
    ];
    expect((await transform({ items, shared_session: true })).results).toEqual([
      invalid(0, 'session_id'),
      invalid(1, 'policy'),
    ]);
  });
});

describe('over HTTP', () => {
  const server = useServer();

  it('transforms and detects', async () => {
    const items = [{ input: `${ADA} 192.0.2.84` }, {}];
    expect((await server.post('/v1/batch/transform', { items })).results).toMatchObject([
      { safe_text: `${E1} {{ip:ip_001}}` },
      invalid(1, 'input'),
    ]);
    expect((await server.post('/v1/batch/detect', { items, entity_types: ['email'] })).results).toMatchObject([
      { index: 0, entities: [{ value: ADA }] },
      invalid(1, 'input'),
    ]);
  });
});
