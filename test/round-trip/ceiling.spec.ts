import { refusal, sessionOf, useEngine } from '../support/engine';
import { CARD, E1, EMAIL, NAME, P1, policyFile } from '../support/values';

const ACTIONS = ['allow', 'tokenize', 'abstract', 'hard_mask', 'block'];
const RESTORED = {
  none: '[REDACTED]',
  abstract: '(email on file)',
  masked: 'a*************m',
  partial: 'a***@example.com',
  full: EMAIL,
};
const MODES = Object.keys(RESTORED);
const DENIED = refusal('POLICY_DENIED');

const emailPolicy = (name, rule) => policyFile(name, { rules: [{ entity_type: 'email', ...rule }] });
const engine = useEngine({
  policies: Object.assign(
    {},
    ...ACTIONS.map((action) => emailPolicy(`action-${action}`, { action })),
    ...MODES.map((mode) => emailPolicy(`mode-${mode}`, { action: 'tokenize', restore_mode: mode })),
  ),
});

describe('promise 5, the policy is the ceiling', () => {
  it.each(ACTIONS)('lets a request tighten the action %s, and not loosen it', async (ceiling) => {
    for (const [i, action] of ACTIONS.entries()) {
      const call = engine.transform({
        input: EMAIL,
        policy: `action-${ceiling}`,
        protection_overrides: { email: action },
      });
      if (i < ACTIONS.indexOf(ceiling)) await expect(call).rejects.toMatchObject(DENIED);
      else expect((await call).entities).toMatchObject([{ action }]);
    }
  });

  it.each(MODES)('lets a request tighten the restore mode %s, and not loosen it', async (ceiling) => {
    const response = await engine.transform({ input: EMAIL, policy: `mode-${ceiling}` });
    for (const [i, mode] of [...MODES, 'formatted'].entries()) {
      const expected = RESTORED[MODES[Math.min(i, MODES.indexOf(ceiling))]];
      expect(await engine.restore(response, E1, { restore_mode: mode })).toBe(expected);
      expect(await engine.restore(response, E1, { restore_overrides: { e_001: mode } })).toBe(expected);
    }
  });

  it("keeps the policy's own detectors", async () => {
    const { stats } = await engine.detect({ input: '', policy: 'strict-pii', detectors: ['builtin-regex'] });
    expect(stats.detectors_used).toEqual(['builtin-regex', 'builtin-ner']);
  });

  it('does not loosen a level 1 value that sits inside a link', async () => {
    const response = await engine.transform({ input: 'See https://example.com/pay?card=4111111111111111' });
    expect(await engine.restore(response, undefined, { output_channel: 'export' })).not.toContain('4111111111111111');
  });
});

describe('a bound credential', () => {
  const caller = { tenant: 'default', policies: ['german-support'], channels: ['customer_email'] };
  const input = `Kontakt: ${NAME}, ${CARD}`;

  it('gets its own policy and channel by default, and no other channel', async () => {
    const session = sessionOf(await engine.transform({ input, language: 'de' }, caller));
    expect((await engine.rehydrate({ output: P1, ...session }, caller)).restored_text).toBe(`Frau ${NAME}`);
    const call = engine.rehydrate({ output: P1, output_channel: 'user_output', ...session }, caller);
    await expect(call).rejects.toMatchObject(DENIED);
  });

  it.each([
    ['transform', { policy: 'secrets-only' }],
    ['transform', { detectors: ['builtin-regex'] }],
    ['detect', { policy: 'secrets-only' }],
    ['detect', { detectors: ['builtin-regex'] }],
    ['detect', { threshold: 0.99 }],
    ['evaluate', { policy: 'secrets-only' }],
    ['evaluate', { detectors: ['builtin-ner'] }],
  ])('cannot %s with %j', async (method, fields) => {
    await expect(engine[method]({ input, ...fields }, caller)).rejects.toMatchObject(DENIED);
  });

  it("cannot use another policy's session", async () => {
    const session = sessionOf(await engine.transform({ input }));
    await expect(engine.transform({ input, ...session }, caller)).rejects.toMatchObject(DENIED);
    await expect(engine.rehydrate({ output: P1, ...session }, caller)).rejects.toMatchObject(DENIED);
  });
});
