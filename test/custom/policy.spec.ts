import { readFileSync } from 'node:fs';
import { packageFile } from '../../src/common/package';
import { checkCustomEntity, findMatches } from '../../src/detection/entities/custom/custom-entity';
import { createTestEngine, refusal, useEngine } from '../support/engine';
import { eventually } from '../support/eventually';
import { writeFiles } from '../support/folders';

const policy = (name, fields) => ({ name, version: '1', extends: 'default', ...fields });
const ORDER_REF = {
  id: 'ORDER_REF',
  pattern: '#A-\\d{6,}',
  id_prefix: 'ref',
  restore: { formatted: 'Order {value}', abstract: '(order on file)' },
};
const ENTITIES = [
  ORDER_REF,
  { id: 'project', values: ['Bluebird', 'Night Owl', 'C++ Core', 'Straße 9X'], restore: { formatted: '<{value}>' } },
  { id: 'badge', pattern: 'badge=(\\S+)', value_group: 1, restore: { formatted: '<{value}>' } },
  { id: 'locker', pattern: '\\bL\\d{3}\\b', confidence: 0.3, context_words: ['locker', 'gym box'] },
  { id: 'loyalty', pattern: '\\bLY\\d{4}\\b', validator: 'luhn', confidence: 0.4, confidence_floor: 0.6 },
  { id: 'off', pattern: 'zzz\\d', enabled: false },
];
const coat = useEngine({
  policies: {
    'shop.yaml': policy('shop', { entities: ENTITIES }),
    'child.yaml': policy('child', {
      extends: 'shop',
      entities: [{ id: 'order_ref', pattern: '#B-\\d+' }],
      rules: [{ entity_type: 'custom:project', action: 'hard_mask' }],
    }),
    'greedy.yaml': policy('greedy', {
      entities: [{ id: 'any', pattern: '\\[\\[(.+?)\\]\\]', value_group: 1 }],
      rules: [{ entity_type: 'person', action: 'hard_mask' }],
      channel_rules: { export: { email: { restore_mode: 'none' } } },
    }),
  },
});
const transform = (input, more = {}) => coat.transform({ input, policy: 'shop', ...more });

it('runs the example that the manual opens with', async () => {
  const page = readFileSync(packageFile('docs/guides/custom-entities.md'), 'utf8');
  const [, yaml, input, safe] = /```yaml\n(.+?)```.+?`([^`]+)` becomes `([^`]+)`/s.exec(page);
  expect(yaml.trim().split('\n')).toHaveLength(5);
  const own = createTestEngine({ policies: { 'default.yaml': yaml } });
  try {
    expect((await own.transform({ input })).safe_text).toBe(safe);
  } finally {
    own.close();
  }
});

it.each([
  ['about #A-884217, not #A-88', 'about {{order_ref:ref_001}}, not #A-88'],
  ['about ＃A–884217', 'about {{order_ref:ref_001}}'],
  ['the BLUEBIRD and night\nowl, no bluebirds', 'the {{custom:x_001}} and {{custom:x_002}}, no bluebirds'],
  ['the c++ core, not the c core', 'the {{custom:x_001}}, not the c core'],
  ['see STRASSE 9X', 'see {{custom:x_001}}'],
  ['badge=q7z and again q7z', 'badge={{custom:x_001}} and again {{custom:x_001}}'],
  ['take L123', 'take L123'],
  ['gym box L123', 'gym box {{custom:x_001}}'],
  ['L123 is my locker', '{{custom:x_001}} is my locker'],
  ['{"lockerNo":"L123"}', '{"lockerNo":"{{custom:x_001}}"}'],
  ['use LY1230 or LY1231', 'use {{custom:x_001}} or LY1231'],
  ['use zzz1', 'use zzz1'],
])('hides %j and gives it back', async (input, safe) => {
  const result = await transform(input);
  expect(result.safe_text).toBe(safe);
  expect(await coat.restore(result)).toBe(input);
});

it.each([
  ['formatted', 'Order #A-884217 badge=<$&{value}x>'],
  ['abstract', '(order on file) badge=(custom:badge on file)'],
  ['none', '[REDACTED] badge=[REDACTED]'],
])('restores as %s', async (mode, text) => {
  const result = await transform('#A-884217 badge=$&{value}x');
  expect(await coat.restore(result, undefined, { restore_mode: mode })).toBe(text);
});

it('inherits entities, adds to them and applies rules to them', async () => {
  const { safe_text } = await transform('#A-884217 #B-1 bluebird', { policy: 'child' });
  expect(safe_text).toBe('{{order_ref:ref_001}} {{order_ref:ref_002}} [PROJECT]');
  expect(coat.engine.policies.warnings).toEqual([]);
  const { decisions } = await coat.evaluate({ policy: 'child', entities: [{ type: 'PROJECT' }] });
  expect(decisions).toMatchObject([{ entity_type: 'custom:project', action: 'hard_mask' }]);
});

it('runs custom entities whichever detectors a request names', async () => {
  const input = 'bluebird, kim@example.org';
  expect((await transform(input, { detectors: ['builtin-regex'] })).safe_text).toBe(
    '{{custom:x_001}}, {{email:e_001}}',
  );
  for (const name of ['custom', 'project', 'custom:project']) {
    expect((await transform(input, { detectors: [name] })).safe_text).toBe('{{custom:x_001}}, kim@example.org');
  }
  await expect(transform(input, { detectors: ['email'] })).rejects.toThrow('not a known detector');
  const { entities } = await coat.detect({ input, policy: 'shop', entity_types: ['custom'] });
  expect(entities).toMatchObject([{ type: 'custom:project', value: 'bluebird', confidence: 0.8, detector: 'custom' }]);
});

it.each([
  ['+49 30 12345678', 'custom:any'],
  ['4111 1111 1111 1111', 'credit_card'],
  ['kim@example.org', 'email'],
  ['Mrs Julia Schneider', 'person'],
])('gives %s to the custom type only if that loosens nothing', async (value, type) => {
  const { entities } = await transform(`see [[${value}]]`, { policy: 'greedy' });
  expect(entities.map((each) => each.type)).toEqual([type]);
  const { decisions } = await coat.evaluate({ input: `see [[${value}]]`, policy: 'greedy' });
  expect(decisions.map((each) => each.entity_type)).toEqual([type]);
});

it.each([
  [{ pattern: 'a(?=b)' }, 'pattern', 'value_group'],
  [{ pattern: '(a)\\1' }, 'pattern', 'back-reference'],
  [{ pattern: '\\d*' }, 'pattern', 'empty string'],
  [{ pattern: '\\b' }, 'pattern', 'empty string'],
  [{ pattern: 'a^b' }, 'pattern', 'nothing at all'],
  [{ pattern: 'a\\bb' }, 'pattern', 'nothing at all'],
  [{ pattern: '[^\\s\\S]' }, 'pattern', 'nothing at all'],
  [{ pattern: 'a{1000}b{1000}c{1000}' }, 'pattern', 'repeats too much'],
  [{ pattern: undefined }, 'pattern', 'needs a pattern'],
  [{ value_group: 1 }, 'value_group', '0 to 0'],
  [{ id_prefix: 'cc' }, 'id_prefix', 'credit_card'],
  [{ id: 'EMAIL', id_prefix: 'post' }, 'id_prefix', 'built-in type email'],
  [{ id: 'a b' }, 'id', 'order_ref'],
  [{ validator: 'crc' }, 'validator', 'luhn'],
  [{ values: ['ok', '--'] }, 'values[1]', 'letter or digit'],
  [{ endpoint: { url: 'http://127.0.0.1:9' } }, 'endpoint', 'policy file'],
])('refuses %j', (fields, field, why) => {
  const { problems } = checkCustomEntity({ id: 'ticket', pattern: 'T\\d+', ...fields });
  expect(problems).toEqual([{ field, message: expect.stringContaining(why) }]);
});

it('tries a pattern out as a scan would', () => {
  expect(findMatches('T–\\d+', '😀 T-1 T\u200b–22')).toEqual([
    { start: 3, end: 6 },
    { start: 7, end: 12 },
  ]);
  expect(() => findMatches('x?', 'x')).toThrow(expect.objectContaining(refusal('INVALID_INPUT', 'empty string')));
});

it('reports failing examples by line and column, without quoting them', () => {
  const lines = ['name: a', 'version: 1', 'entities:', '  - id: t', "    pattern: 'T\\d{3}'"];
  const content = [...lines, '    examples: [T123, T12]', '    near_misses: [T1234]'].join('\n');
  expect(coat.engine.policies.validate(content).errors).toMatchObject([
    { line: 6, column: 22, message: 'entities[0].examples[1]: The entity does not match this example.' },
    { line: 7, column: 19, message: 'entities[0].near_misses[0]: The entity matches this near miss.' },
  ]);
});

it('induces a pattern from examples, and follows a file of values', async () => {
  const entities = [
    { id: 'crate', examples: ['KQX-48213', 'KQX-90417', 'KQX-11256'] },
    { id: 'code', values_file: 'codes.txt' },
  ];
  const own = createTestEngine({
    policies: { 'default.yaml': policy('default', { entities }), 'codes.txt': '\ufeffalpha one\r\n\r\nbeta\r\n' },
  });
  const safe = async () => (await own.transform({ input: 'KQX-77301, alpha one, gamma' })).safe_text;
  try {
    expect(await safe()).toBe('{{custom:x_001}}, {{custom:x_002}}, gamma');
    writeFiles(own.policiesDir, { 'codes.txt': 'gamma\n' });
    await eventually(async () => expect(await safe()).toBe('{{custom:x_001}}, alpha one, {{custom:x_002}}'));
  } finally {
    own.close();
  }
});

describe('stored entities', () => {
  const NONE = [];
  let stored;
  const own = useEngine({
    storedEntities: { of: (tenant) => (tenant === 'acme' ? stored : NONE) },
    policies: {
      'default.yaml': policy('default', {
        entities: [ORDER_REF],
        rules: ['custom:vault', 'custom:customer_id'].map((entity_type) => ({ entity_type, action: 'block' })),
      }),
    },
  });
  const acme = { tenant: 'acme' };

  it("add to types, follow the policy's rules and stay with their tenant", async () => {
    stored = [
      { id: 'VAULT', pattern: 'V:\\d+' },
      { id: 'EMAIL', pattern: '\\w+ at corp' },
      { id: 'order_ref', pattern: '#B-\\d+', id_prefix: 'zz' },
    ];
    const input = 'V:1, kim at corp, kim@example.org, #B-1, #A-884217';
    expect((await own.transform({ input }, acme)).safe_text).toBe(
      '[BLOCKED], {{email:e_001}}, {{email:e_002}}, {{order_ref:ref_001}}, {{order_ref:ref_002}}',
    );
    expect((await own.transform({ input })).safe_text).toMatch(/^V:1, .* #B-1, /);
    const [ofAcme, ofOther] = ['acme', 'other'].map((tenant) => own.engine.policies.find('default', tenant).hash);
    expect(ofAcme).not.toBe(ofOther);
  });

  it('follow a custom: rule also where the id is that of a built-in type', async () => {
    stored = [{ id: 'CUSTOMER_ID', pattern: 'C:\\d+' }];
    expect((await own.transform({ input: 'at C:14' }, acme)).safe_text).toBe('at [BLOCKED]');
    const { entities } = await own.detect({ input: 'at C:14', entity_types: ['custom:CUSTOMER_ID'] }, acme);
    expect(entities).toMatchObject([{ type: 'customer_id', detector: 'custom' }]);
  });

  it('find nothing once disabled, while their tokens still restore', async () => {
    stored = [{ id: 'seat', pattern: 'S:\\d+' }];
    const { safe_text: output, session_id } = await own.transform({ input: 'at S:14' }, acme);
    stored = [{ ...stored[0], enabled: false }];
    expect(output).toBe('at {{custom:x_001}}');
    expect((await own.transform({ input: 'at S:14' }, acme)).safe_text).toBe('at S:14');
    expect((await own.rehydrate({ output, session_id }, acme)).restored_text).toBe('at S:14');
  });
});
