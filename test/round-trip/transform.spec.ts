import { detectorsFinding } from '../support/detectors';
import { refusal, sessionOf, useEngine } from '../support/engine';
import { CARD, E1, E2, EMAIL, NAME, OTHER_EMAIL, P1, PHONE, policyFile, SSN } from '../support/values';

const engine = useEngine({
  policies: {
    ...policyFile('office', {
      rules: [{ entity_type: 'email', conditions: [{ when: { destination: 'internal' }, action: 'allow' }] }],
      allow_list: ['help@example.com'],
    }),
    ...policyFile('discreet', { metadata_policy: { expose_gender: false } }),
  },
});
const safe = async (input, fields = {}) => (await engine.transform({ input, ...fields })).safe_text;

describe('a transform', () => {
  it.each([undefined, ['builtin-regex']])('describes what it hid, with detectors %j', async (detectors) => {
    const response = await engine.transform({ input: `Contact ${NAME} at julia@firma.de`, language: 'de', detectors });
    expect(response).toMatchObject({
      safe_text: `Contact ${P1} at ${E1}`,
      session_id: expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/),
      entity_context: [
        { token: P1, type: 'person', gender: 'female', formality: 'formal', language: 'de' },
        { token: E1, type: 'email', belongs_to: P1 },
      ],
      instructions: expect.stringContaining(`${P1} is female`),
      stats: { entities_detected: 2, entities_transformed: 2, entities_blocked: 0 },
    });
    expect(response.entities[0]).toMatchObject({
      ...{ token: P1, type: 'person', protection_level: 2, action: 'tokenize', action_applied: 'full' },
      ...{ metadata: { gender: 'female' }, span: { start: 8, end: 23 } },
    });
  });

  it('takes empty text', async () => {
    expect(await engine.transform({ input: '' })).toMatchObject({ safe_text: '', entities: [], instructions: '' });
  });

  it('detects the language and the tone', async () => {
    const { entity_context } = await engine.transform({
      input: `Hallo, kannst du bitte mit ${NAME} sprechen? Danke dir!`,
    });
    expect(entity_context[0]).toMatchObject({ language: 'de', formality: 'informal' });
  });

  it('tells no gender that the policy does not expose', async () => {
    const response = await engine.transform({ input: `Contact Frau ${NAME}`, policy: 'discreet' });
    expect(JSON.stringify(response)).not.toContain('female');
    expect(await engine.restore(response, P1, { restore_mode: 'formatted' })).toBe(NAME);
    expect(await engine.restore(response, P1, { restore_mode: 'abstract' })).not.toContain('female');
  });

  it.each([
    [undefined, 3],
    ['utf16', 5],
    ['utf8', 9],
  ])('counts spans in %s', async (span_unit, start) => {
    const { entities, safe_text } = await engine.transform({ input: `😀😀 ${EMAIL} ok`, span_unit });
    expect([safe_text, entities[0].span]).toEqual([`😀😀 ${E1} ok`, { start, end: start + EMAIL.length }]);
  });

  it('finds a name after 200 KB of other text', async () => {
    const filler = 'The parcel was late again and nobody called. '.repeat(4600);
    expect((await safe(`${filler}Ask Nora Quill.`)).slice(filler.length)).toBe(`Ask ${P1}.`);
  });

  it('keeps the shape of a table', async () => {
    const table = await safe(`first\tlast\tnote\nJulia\tSchneider\t\nMaria Lopez\tPeter Brown\t\n`);
    expect(table.replace(/\{\{person:p_\d+\}\}/g, 'X')).toBe('first\tlast\tnote\nX\tX\t\nX\tX\t\n');
  });
});

describe('actions', () => {
  it.each([
    ['tokenize', E1, 'full', EMAIL],
    ['abstract', '(email on file)', 'abstract', E1],
    ['hard_mask', '[EMAIL]', 'hard_mask', E1],
    ['block', '[BLOCKED]', 'block', E1],
  ])('%s writes %s', async (action, text, action_applied, restored) => {
    const response = await engine.transform({ input: `Mail ${EMAIL}.`, protection_overrides: { email: action } });
    expect(response).toMatchObject({ safe_text: `Mail ${text}.`, entities: [{ action, action_applied }] });
    expect(response.stats.entities_blocked).toBe(Number(action === 'block'));
    expect(await engine.restore(response, E1)).toBe(restored);
  });

  it('allows what a condition or the allow list lets through', async () => {
    const input = `Mail ${EMAIL} or help@example.com.`;
    const context = { destination: 'internal', team: 'any' };
    const response = await engine.transform({ input, policy: 'office', context });
    expect(response).toMatchObject({ safe_text: input, entities: [{ action: 'allow' }, { action: 'allow' }] });
    expect(await safe(input, { policy: 'office' })).toBe(`Mail ${E1} or help@example.com.`);
  });

  it('masks names and rejects an SSN under strict-pii', async () => {
    expect(await safe(`Contact ${NAME}`, { policy: 'strict-pii' })).toBe('Contact [PERSON]');
    await expect(safe(`SSN ${SSN}`, { policy: 'strict-pii' })).rejects.toMatchObject(refusal('POLICY_DENIED', 'ssn'));
  });

  it.each(['CARD', 'Credit_Card', 'financial', '*'])('takes %s as the name of a type', async (type) => {
    expect(await safe(`Card ${CARD}`, { protection_overrides: { [type]: 'hard_mask' } })).toBe('Card [CREDIT_CARD]');
  });
});

describe('repeats and spellings', () => {
  it('keeps a token over many turns', async () => {
    let turn = await engine.transform({ input: EMAIL });
    for (let i = 0; i < 100; i++) turn = await engine.transform({ input: `Call ${PHONE} (${i})`, ...sessionOf(turn) });
    expect(turn.safe_text).toBe('Call {{phone:ph_001}} (99)');
    expect(await safe(`${OTHER_EMAIL}, then ${EMAIL}`, sessionOf(turn))).toBe(`${E2}, then ${E1}`);
  });

  it('links other spellings with same_as', async () => {
    const first = await engine.transform({ input: `Contact ${NAME} at ${EMAIL}` });
    const second = await engine.transform({ input: 'Schneider wrote from ADA@example.com', ...sessionOf(first) });
    expect(second.entity_context).toMatchObject([
      { token: '{{person:p_002}}', same_as: P1 },
      { token: E2, same_as: E1 },
    ]);
  });

  it('does not guess which of two namesakes is meant, or whose a value is', async () => {
    const { entity_context } = await engine.transform({ input: `${NAME} and Julia Becker share ${EMAIL}. Ask Julia.` });
    expect(entity_context).toHaveLength(4);
    expect(entity_context.filter((each) => each.same_as ?? each.belongs_to)).toEqual([]);
  });

  it("does not give one mail header's address to the person in another", async () => {
    const { entity_context } = await engine.transform({ input: `From: ${NAME} <${EMAIL}>\nTo: desk@example.net` });
    expect(entity_context.map((each) => each.belongs_to)).toEqual([undefined, P1, undefined]);
  });

  it('hides a later mention as a whole word only', async () => {
    expect(await safe('Patient: Otto Lenk\nLenk called about the Ottoman rug')).toBe(
      `Patient: ${P1}\n{{person:p_002}} called about the Ottoman rug`,
    );
  });
});

describe('with chosen finds', () => {
  const chosen = useEngine({
    detectors: detectorsFinding({
      person: /(?<=Name: )\w+(?: \w+)?/g,
      customer_id: /(?<=id=)\S+|555-0147/g,
      phone: /202-555/g,
    }),
  });
  const turns = async (first, input) =>
    (await chosen.transform({ input, ...sessionOf(await chosen.transform({ input: first })) })).safe_text;

  it('makes one token of overlapping finds', async () => {
    const response = await chosen.transform({ input: 'Call 202-555-0147, thanks' });
    expect(response.safe_text).toMatch(/^Call \{\{\w+:\w+\}\}, thanks$/);
    expect(await chosen.restore(response)).toBe('Call 202-555-0147, thanks');
  });

  it.each([
    ['id=zq81k', 'see zq81k, not zq81kk', 'see {{customer_id:cid_001}}, not zq81kk'],
    ['Name: Will', 'It will rain. I told Will so.', `It will rain. I told ${P1} so.`],
    ['id=42', 'It has 42 pages, says customer 42', 'It has 42 pages, says customer {{customer_id:cid_001}}'],
    ['id=*$%&!?#+', 'it is *$%&!?#+ again', 'it is {{customer_id:cid_001}} again'],
  ])('after %j, hides what no detector finds in %j', async (first, input, expected) => {
    expect(await turns(first, input)).toBe(expected);
  });
});

describe('tokens in the input', () => {
  it("passes the session's own through", async () => {
    const first = await engine.transform({ input: EMAIL });
    const second = await engine.transform({ input: `${E1} and ${OTHER_EMAIL}`, ...sessionOf(first) });
    expect(second.safe_text).toBe(`${E1} and ${E2}`);
    expect(await engine.restore(second)).toBe(`${EMAIL} and ${OTHER_EMAIL}`);
  });

  it('never gives a typed one a meaning, in this turn or a later one', async () => {
    const typed = `${E1} and {{name}} and [email:e_003]`;
    const first = await engine.transform({ input: `${typed} ${EMAIL}` });
    const second = await engine.transform({ input: OTHER_EMAIL, ...sessionOf(first) });
    expect([first.safe_text, second.safe_text]).toEqual([`${typed} ${E2}`, '{{email:e_004}}']);
    expect(await engine.restore(second, first.safe_text)).toBe(`${typed} ${EMAIL}`);
  });

  it('comes back through two layers of hiding', async () => {
    const input = `Contact ${NAME} at ${EMAIL}`;
    const inner = await engine.transform({ input });
    const outer = await engine.transform({ input: `${inner.safe_text} or ${OTHER_EMAIL}` });
    expect(outer.safe_text).toBe(`${inner.safe_text} or ${E2}`);
    expect(await engine.restore(inner, await engine.restore(outer))).toBe(`${input} or ${OTHER_EMAIL}`);
  });

  it('hides a value that is dressed as a token', async () => {
    expect(await safe(`{{${EMAIL}}} {{card:cc_4111111111111111}}`)).not.toMatch(/ada|4111/);
  });
});

it.each(['smtps', 'imaps', 'mongodb+srv'])(
  'hides the address and the password of a login in a %s URL',
  async (scheme) => {
    const input = `${scheme}://julia.brennan@example.org:${['Xk29', 'fj3Lq'].join('')}@mail.example.org:465`;
    const result = await engine.transform({ input });
    expect(result.safe_text).toBe(`${scheme}://{{email:e_001}}:{{connection_password:cpw_001}}@mail.example.org:465`);
    expect(await engine.restore(result)).toBe(input);
  },
);
