import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { stringify } from 'yaml';
import { UNRESTRICTED_CALLER } from '../../src/common/caller';
import { packageFile } from '../../src/common/package';
import { ACTIONS } from '../../src/engine/policy/actions';
import { RESTORE_MODES } from '../../src/engine/policy/policy';
import { policyValidator } from '../../src/engine/policy/policy-document';
import { compileDraft } from '../../src/server/playground/compile-draft';
import { Sandbox } from '../../src/server/playground/sandbox';
import { testSecret, useEngine } from '../support/engine';
import { CARD, EMAIL, NAME } from '../support/values';
import { asRefusal, damaged, fuzz, oneOf } from './fuzzing';

const engine = useEngine();
const VALUES = [NAME, EMAIL, CARD];
const input = `Contact ${NAME} at ${EMAIL}, card ${CARD}, badge B-1234.`;

const SAMPLES = [
  ['policies', 'default.yaml'],
  ['policies', 'german-support.yaml'],
  ['test', 'fixtures', 'policies', 'format-1', 'every-key.yaml'],
].map((path) => readFileSync(packageFile(...path), 'utf8'));
const YAML_SCRAPS = [...'{}[]:,-?#&*!|>\'"%\t\n\r\0', '\n  ', '&a ', '*a', '<<: ', '---\n', '~', '.inf', '\ud83d'];

const ODD = ['__proto__', 'constructor', 'toString', ' ', '*'];
const SELECTORS = ['email', 'person', 'credit_card', 'CARD', 'contact', 'level_1', 'level_2', 'badge', '*'];
const DETECTORS = ['builtin-regex', 'builtin-ner', '*'];
const CHANNELS = ['user_output', 'log_safe', 'partner', '*'];
const PATTERNS = ['B-(\\d{4})', '.+', 'a*', '(x)?B', '\\b', '[a-z]+@example\\.com', '(', '(?i)\\pL+$'];
/** What a text or a key is likely to be, by the name of its field. */
const WORDS = {
  ...{ entity_type: SELECTORS, entity_actions: SELECTORS, abstract_phrases: SELECTORS, 'channel_rules.*': SELECTORS },
  ...{ channel_rules: CHANNELS, channels: CHANNELS, 'tools.*': CHANNELS.slice(0, 2), detectors: DETECTORS },
  ...{ pattern: PATTERNS, patterns: PATTERNS, id: ['badge', 'email', 'Order Ref'], id_prefix: ['bd', 'e', 'x'] },
  ...{ extends: ['default', 'strict-pii', 'german-support'], tenant_id: ['default'], validator: ['luhn', 'iban'] },
  ...{ examples: ['B-1234', 'B-9876'], formatted: ['<{value}>'], language: ['en', 'de'] },
};
// A draft refuses these, and so calls nothing.
const OUTSIDE = ['endpoint', 'known_values_url', 'values_file'];

const { schema: POLICY } = policyValidator();

/** Data that fits the schema of policies, so that it gets as far as the compiler. */
function fitting(schema, field = '') {
  if (schema.$ref) return fitting(POLICY.definitions[schema.$ref.split('/').at(-1)], field);
  if (schema.if) return fitting(schema.then, field);
  if (schema.enum ?? schema.const) return oneOf(schema.enum ?? [schema.const]);
  if (Array.isArray(schema.type)) return fc.oneof(...schema.type.map((type) => fitting({ ...schema, type }, field)));
  const word = fc.oneof({ weight: 30, arbitrary: oneOf(WORDS[field] ?? ['badge', '{label}', '1']) }, oneOf(ODD));
  if (schema.type === 'string') return word;
  if (schema.type === 'boolean') return fc.boolean();
  if (schema.type === 'array') return fc.array(fitting(schema.items, field), { minLength: 1, maxLength: 2 });
  if (schema.type !== 'object') return oneOf(schema.type === 'integer' ? [0, 1] : [0, 0.5, 1]);
  if (!schema.properties)
    return fc.dictionary(word, fitting(schema.additionalProperties, `${field}.*`), { maxKeys: 2 });
  const fields = Object.entries(schema.properties).filter(([key]) => !OUTSIDE.includes(key));
  const rarely = (arbitrary) => fc.oneof({ weight: 2, arbitrary: fc.constant(undefined) }, arbitrary);
  const drawn = (key, each) => (schema.required?.includes(key) ? fitting(each, key) : rarely(fitting(each, key)));
  return fc.record(Object.fromEntries(fields.map(([key, each]) => [key, drawn(key, each)])));
}

async function expectSound(policy, [action, restore_mode]) {
  const { detection, limits } = engine.engine;
  const { transformer, rehydrator } = new Sandbox([testSecret()], detection, undefined, limits).under(policy);
  const transform = (fields) => transformer.transform(UNRESTRICTED_CALLER, { input, ...fields }).catch(asRefusal);
  const { refused, safe_text: output, entities, session_state } = await transform();
  if (refused) return;
  const hidden = entities
    .filter((each) => each.action !== 'allow')
    .map(({ span }) => input.slice(span.start, span.end));
  const gone = VALUES.filter((value) => hidden.includes(value));
  const overridden = await transform({ protection_overrides: { '*': action } });
  expect(gone.filter((value) => `${output} ${overridden.safe_text}`.includes(value))).toEqual([]);

  for (const output_channel of policy.channels) {
    const request = { output, session_state, output_channel, restore_mode };
    const { restored_text = '' } = await rehydrator.rehydrate(UNRESTRICTED_CALLER, request).catch(asRefusal);
    const isClosed = ({ type }) => !/^f/.test(policy.restoreMode(policy.types.get(type), output_channel));
    const closed = entities.filter((each) => !each.token || isClosed(each));
    const kept = closed.map(({ span }) => input.slice(span.start, span.end)).filter((value) => gone.includes(value));
    expect(kept.filter((value) => restored_text.includes(value))).toEqual([]);
  }
}

const wishes = fc.tuple(oneOf(ACTIONS), oneOf([undefined, ...RESTORE_MODES]));

describe.each([
  ['damaged YAML', damaged(oneOf(SAMPLES), oneOf(YAML_SCRAPS))],
  ['any mixture of keys', fitting(POLICY).map((document) => stringify(document))],
])('a policy of %s', (_, texts) => {
  let compiled = 0;

  fuzz('is refused at a place, or is a ceiling for every call', 60, fc.tuple(texts, wishes), async ([text, wished]) => {
    const { policy, errors } = compileDraft(text, 'default', engine.engine.policies.surroundingsOf('default'));
    const lines = text.split(/\r\n?|\n/).length;
    expect(errors.filter(({ line, column }) => !(line >= 1 && line <= lines && column >= 1))).toEqual([]);
    expect(errors.length > 0).toBe(policy === undefined);
    if (policy) await expectSound(policy, wished).then(() => compiled++);
  });

  it('was valid often enough for that to tell', () => expect(compiled).toBeGreaterThan(10));
});
