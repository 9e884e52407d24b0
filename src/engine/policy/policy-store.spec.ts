import Ajv from 'ajv';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  actionOf,
  directoryOf,
  guardOf,
  modeOf,
  policyText,
  storeOf,
  type,
  vocabulary,
} from '../../../test/fixtures/policies/load';
import { packageFile } from '../../common/package';
import { formatProblem } from '../../common/yaml/yaml-file';
import { ACTIONS } from './actions';
import { GUARD_ACTIONS, RESTORE_MODES } from './policy';
import { policyValidator } from './policy-document';
import { PolicyStore } from './policy-store';

const SAMPLES = packageFile('test', 'fixtures', 'policies', 'format-1');
const samples = new PolicyStore({ ...vocabulary, directory: SAMPLES });
const check = (body) => samples.validate(policyText('draft', body));

describe('files of format 1', () => {
  it('load in the OGuardAI style', () => {
    const policy = samples.find('front-desk', 'harbour_hotel');
    expect(policy.version).toBe('2.10');
    expect(policy.decide(type('person'), {}, false)).toMatchObject({
      action: 'tokenize',
      restoreMode: 'formatted',
      rule: 'front-desk/person',
      traits: ['gender', 'formality'],
    });
    expect([actionOf(policy, 'passport'), actionOf(policy, 'iban')]).toEqual(['block', 'tokenize']);
    expect([modeOf(policy, 'person', 'guest_sms'), modeOf(policy, 'email', 'guest_sms')]).toEqual([
      'abstract',
      'partial',
    ]);
    expect([guardOf(policy, 'ssn'), guardOf(policy, 'email')]).toEqual(['block', 'mask']);
    expect(samples.warnings.map(({ line }) => line)).toEqual([15, 25]);
    expect(samples.find('front-desk', 'default')).toBeUndefined();
  });

  it('load with every key', () => {
    const policy = samples.find('every-key', 'default');
    expect(policy).toMatchObject({ threshold: 0.7, rejectsOnBlock: true, requiredDetectors: ['builtin-ner'] });
    const context = { destination: 'internal', provider: 'local', model: 'large', language: 'de' };
    expect([actionOf(policy, 'company', context), actionOf(policy, 'company')]).toEqual(['allow', 'abstract']);
    expect([modeOf(policy, 'phone', 'partner'), guardOf(policy, 'aws_access_key', 'partner')]).toEqual([
      'masked',
      'warn',
    ]);
    expect(policy.isAllowListed(type('phone'), '0800 123456')).toBe(true);
    expect([policy.abstractPhrase(type('person'), 'male'), policy.abstractPhrase(type('email'))]).toEqual([
      '(Gast)',
      '<email>',
    ]);
  });

  it.each([
    ['a BOM and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', (text) => Buffer.from(text, 'utf16le')],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ])('mean the same with %s', (_name, save) => {
    const store = storeOf({ 'every-key.YML': save(readFileSync(join(SAMPLES, 'every-key.yaml'), 'utf8')) });
    expect(store.find('every-key', 'default').hash).toBe(samples.find('every-key', 'default').hash);
  });

  it('have a valid schema that knows what the engine does', () => {
    const { schema } = policyValidator();
    expect(new Ajv().validateSchema(schema)).toBe(true);
    const { action, restore_mode, guard_action } = schema.definitions;
    expect([action.enum, restore_mode.enum, guard_action.enum]).toEqual([ACTIONS, RESTORE_MODES, GUARD_ACTIONS]);
  });
});

describe('mistakes', () => {
  it('are all reported at once, with positions and suggestions', () => {
    const { valid, errors } = check(`rules:
  - entity_type: persn
    action: tokenise
    restoremode: none
detectors: [builtin-regx]
allow_list: [{ pattern: '(?=julia)' }]`);
    expect(valid).toBe(false);
    expect(errors.map(formatProblem)).toEqual([
      expect.stringMatching(/^content:4:18: .*Did you mean "person"/),
      expect.stringMatching(/^content:5:13: rules\[0\]\.action .*Did you mean "tokenize"/),
      expect.stringMatching(/^content:6:5: .*Did you mean "restore_mode"/),
      expect.stringMatching(/^content:7:13: .*Did you mean "builtin-regex"/),
      expect.stringMatching(/^content:8:25: .*lookaround/),
    ]);
  });

  it.each([
    'channel_rules: { export: { emial: { restore_mode: none } } }',
    'output_guard: { entity_actions: { emial: mask } }',
    'output_guard: { channels: { export: { entity_actions: { emial: mask } } } }',
    'allow_list: { entity_type: emial, value: x }',
    'abstract_phrases: { emial: x }',
  ])('include the type in %s', (body) => {
    expect(check(body).errors.map(formatProblem)).toEqual([expect.stringContaining('Did you mean "email"')]);
  });

  it.each(['format: 2', 'threshold: 50', 'rules: [{ entity_type: ip, conditions: [{ when: {}, action: allow }] }]'])(
    'include %s',
    (body) => expect(check(body).errors).toHaveLength(1),
  );

  it.each([
    ['channel_rules: { log_save: {} }', 'Did you mean "log_safe"'],
    ['output_guard: { channels: { Export: {} } }', 'Did you mean "export"'],
    ['rules: [{ entity_type: custom:badge, action: block }]', 'is not defined'],
    [
      'rules: [{ entity_type: credit_card, action: allow }, { entity_type: CARD, action: block }]',
      'rules[1] can never',
    ],
    ['rules: [{ entity_type: ssn }]', 'it sets nothing'],
    ['output_guard: { entity_actions: { ssn: warn, SSN: block } }', 'an earlier key'],
    [
      'rules: [{ entity_type: ip, conditions: [{ when: { model: [a, b] }, action: allow }, { when: { model: a, language: de }, action: block }] }]',
      'conditions[1] can never',
    ],
  ])('are only warned of in %s', (body, message) => {
    expect(check(body)).toMatchObject({ valid: true, warnings: [{ message: expect.stringContaining(message) }] });
  });

  it('include patterns that are too costly together', () => {
    const { errors } = check(`allow_list: { patterns: [&p '${'.{999}'.repeat(9)}', ${'*p, '.repeat(2000)}] }`);
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('more than 50000 instructions')]);
  });

  it('stop the start, and name every file', () => {
    const files = { 'a.yaml': 'name: [', 'b/policy.yml': '', 'c.yaml': policyText('c', 'extends: a') };
    expect(() => storeOf(files)).toThrow(/a\.yaml:1:\d+: [^]*policy\.yml:1:1: The file is empty/);
    expect(() => storeOf(files)).not.toThrow('c.yaml');
  });

  it('include a name used twice, a missing policy and a missing directory', () => {
    expect(() => storeOf({ 'a.yaml': policyText('a'), 'a/policy.yaml': policyText('a') })).toThrow('already defined');
    expect(() => storeOf({}, { requiredPolicies: ['strict_pii'] })).toThrow('Did you mean "strict-pii"');
    expect(() => storeOf({}, { directory: join(directoryOf({}), 'absent') })).toThrow('does not exist');
  });

  it('are not made of hidden or other files, though misplaced and misnamed ones get a warning', () => {
    const store = storeOf({
      '.a.yaml': '[',
      'a.yaml~': '[',
      'README.md': '[',
      'acme/x.yaml': '[',
      'b.yaml': policyText('c'),
    });
    expect(store.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('not loaded'),
      expect.stringContaining('"c", not "b"'),
    ]);
  });

  it('are found in content as if it replaced the policy of its name, which it does not', () => {
    const store = storeOf({ 'a.yaml': policyText('a'), 'b.yaml': policyText('b', 'extends: a') });
    expect(store.validate(policyText('a', 'extends: b')).errors[0].message).toContain('cycle');
    expect(store.validate(policyText('a', 'threshold: 0.9')).valid).toBe(true);
    expect(store.find('a', 'default').threshold).toBe(0.5);
  });
});

describe('docs/reference/policies.md', () => {
  const page = readFileSync(packageFile('docs', 'reference', 'policies.md'), 'utf8');

  it.each([...page.matchAll(/```yaml\n([^]*?)```/g)].map((match) => match[1]))('has a valid example (%#)', (text) => {
    const validation = /^name:/m.test(text) ? samples.validate(text) : check(text);
    expect(validation).toEqual({ valid: true, errors: [], warnings: [] });
  });
});
