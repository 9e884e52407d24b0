import { refusal, sessionOf, useEngine } from '../support/engine';
import { AWS_KEY, CARD, CC1, E1, EMAIL, IBAN, NAME, P1, PHONE, policyFile } from '../support/values';

const engine = useEngine({
  policies: policyFile('partners', {
    defaults: { restore_mode: 'masked' },
    rules: [{ entity_type: 'email', action: 'tokenize', restore_mode: 'partial' }],
    channel_rules: { partner: { email: { restore_mode: 'abstract' } } },
  }),
});

const INPUT = `Contact ${NAME} at julia@firma.de, card 4111111111111111, from 203.0.113.57`;
const TOKENS = [P1, E1, CC1, '{{ip:ip_001}}'].join('|');
const restore = async (output, fields = {}, transformFields = {}) =>
  engine.restore(await engine.transform({ input: INPUT, language: 'de', ...transformFields }), output, fields);

describe('restore modes', () => {
  it.each([
    ['full', `${NAME}|julia@firma.de|4111111111111111|203.0.113.57`],
    ['formatted', `Frau ${NAME}|julia@firma.de|${CARD}|203.0.113.57`],
    ['partial', 'J. Schneider|j***@firma.de|************1111|2**********7'],
    ['masked', '***** *********|j************e|****************|2**********7'],
    [
      'abstract',
      expect.stringMatching(/^\(female customer\)\|\(email on file\)\|\(credit card on file\)\|\(.+ on file\)$/),
    ],
    ['none', '[REDACTED]|[REDACTED]|[REDACTED]|[REDACTED]'],
  ])('%s', async (restore_mode, expected) => expect(await restore(TOKENS, { restore_mode })).toEqual(expected));

  it.each([
    [`IBAN ${IBAN.replaceAll(' ', '')}`, 'formatted', `IBAN ${IBAN}`],
    [`IBAN ${IBAN}`, 'partial', 'IBAN **** **** **** **** **30 00'],
    [`Call ${PHONE}`, 'partial', 'Call +** ** **** 0381'],
    [`Call ${PHONE}`, 'masked', `Call ${'*'.repeat(PHONE.length)}`],
    ['{"customer_id":"A123"}', 'partial', '{"customer_id":"****"}'],
    ['{"customer_id":"A123"}', 'masked', '{"customer_id":"****"}'],
  ])('writes %j as %s', async (input, restore_mode, expected) => {
    expect(await engine.restore(await engine.transform({ input }), undefined, { restore_mode })).toBe(expected);
  });

  it.each([
    [NAME, 'en', `Ask ${P1}`, `Ask Ms. ${NAME}`],
    [NAME, 'de', `Das sagt Frau ${P1}`, `Das sagt Frau ${NAME}`],
    [NAME, 'de', `Sehr geehrte Frau ${P1},`, 'Sehr geehrte Frau Schneider,'],
    [NAME, 'de', `Sehr geehrte ${P1},`, 'Sehr geehrte Frau Schneider,'],
    ['Julia', 'de', `Danke, ${P1}`, 'Danke, Julia'],
    ['J. Schneider', 'de', `Danke, ${P1}`, 'Danke, J. Schneider'],
  ])('formats %s in %s for %j', async (name, language, output, expected) => {
    const response = await engine.transform({ input_json: { full_name: name }, language });
    expect(await engine.restore(response, output, { restore_mode: 'formatted' })).toBe(expected);
  });

  it("takes a token's override before the request's mode", async () => {
    const fields = { restore_mode: 'partial', restore_overrides: { e_001: 'none', [CC1]: 'full' } };
    expect(await restore(TOKENS, fields)).toBe('J. Schneider|[REDACTED]|4111111111111111|2**********7');
  });
});

describe('channels', () => {
  it.each([
    [undefined, `${EMAIL} ${CARD} ${AWS_KEY}`],
    ['tool_payload', `${EMAIL} ${CARD} ${AWS_KEY}`],
    ...['internal_summary', 'customer_email', 'export'].map((name) => [
      name,
      `${EMAIL} **** **** **** 1111 [REDACTED]`,
    ]),
    ['log_safe', '[REDACTED] [REDACTED] [REDACTED]'],
  ])('restores by the default policy to %s', async (output_channel, expected) => {
    const response = await engine.transform({ input: `${EMAIL} ${CARD} ${AWS_KEY}` });
    expect(await engine.restore(response, undefined, { output_channel })).toBe(expected);
  });

  it('gives a tool on a closed channel no value', async () => {
    const output = `{"url":"https://other.example/?q=${E1}"}`;
    expect(await restore(output, { output_channel: 'log_safe' })).not.toContain('julia');
  });

  it("takes the channel's rule, else the type's rule, else the default", async () => {
    const policy = { policy: 'partners' };
    expect(await restore(`${P1} ${E1}`, {}, policy)).toBe('***** ********* j***@firma.de');
    expect(await restore(E1, { output_channel: 'partner' }, policy)).toBe('(email on file)');
  });

  it('writes German letters under german-support', async () => {
    const policy = { policy: 'german-support' };
    expect(await restore(P1, { output_channel: 'customer_email' }, policy)).toBe(`Frau ${NAME}`);
    expect(await restore(P1, { restore_mode: 'abstract' }, policy)).toBe('(Kundin)');
  });
});

describe('token repair', () => {
  let session;
  beforeAll(async () => (session = sessionOf(await engine.transform({ input: `Contact ${NAME} at ${EMAIL}` }))));

  it.each([
    ...['{{EMAIL:E_001}}', '{{ email:e_001 }}', '{{email: e_001}}', '{{email:e\\_001}}', '\\{\\{email:e\\_001\\}\\}'],
    ...['{email:e_001}', '[email:e_001]', '[[email:e_001]]', '{{email:e_1}}', '{{e_001}}', '[e_001]'],
    ...['%7B%7Bemail%3Ae_001%7D%7D', '&#123;&#123;email:e_001&#125;&#125;', '&lbrace;&lbrace;e_001&rbrace;&rbrace;'],
  ])('restores %s', async (token) => {
    expect(await engine.rehydrate({ ...session, output: `To ${token} or ${E1}.`, strict: true })).toMatchObject({
      ...{ restored_text: `To ${EMAIL} or ${EMAIL}.`, tokens_resolved: 2, tokens_repaired: 1 },
      ...{ tokens_unresolved: [], tokens_revoked: 0, guard: { triggers: [] } },
    });
  });

  it.each(['{{email:e_0010}}', '{{email:e_002}}', '{{email}}', '{{person:e_001}}'])('reports %s', async (token) => {
    const output = `${token} ${token}`;
    expect(await engine.rehydrate({ ...session, output })).toMatchObject({
      restored_text: output,
      tokens_resolved: 0,
      tokens_unresolved: [token],
    });
    const strictly = engine.rehydrate({ ...session, output, strict: true });
    await expect(strictly).rejects.toMatchObject(refusal('TOKEN_REPAIR_FAILED'));
  });

  it.each(['arr[p_1]', '{e_1}', 'row[p_001]', 'e_001', '{{ user.name }}'])(
    'leaves the code %s alone',
    async (output) => {
      expect((await engine.rehydrate({ ...session, output, strict: true })).restored_text).toBe(output);
    },
  );

  it('never reads a restored value as a token', async () => {
    const earlier = await engine.transform({ input: EMAIL });
    const response = await engine.transform({ input_json: { password: 'x9![e_001]' }, ...sessionOf(earlier) });
    expect(await engine.restore(response, response.safe_json.password)).toBe('x9![e_001]');
  });
});
