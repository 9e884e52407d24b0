import { readFileSync } from 'node:fs';
import { actionOf, guardOf, modeOf, storeOf, type, vocabulary } from '../../../test/fixtures/policies/load';
import { packageFile } from '../../common/package';

const store = storeOf({});
const shipped = (name) => store.find(name, 'default');
const { all } = vocabulary.types;
const visibleUnder = (name) =>
  all
    .filter((t) => actionOf(shipped(name), t.name) === 'allow')
    .map((t) => t.name)
    .sort();

describe('the shipped policies', () => {
  it('are six, without warnings, and restore nothing to log_safe', () => {
    const names = store.list().map((policy) => policy.name);
    expect(names).toEqual(['default', 'finance', 'german-support', 'healthcare', 'secrets-only', 'strict-pii']);
    for (const name of names) {
      const text = readFileSync(packageFile('policies', `${name}.yaml`), 'utf8');
      expect(store.validate(text)).toEqual({ valid: true, errors: [], warnings: [] });
      expect(new Set(all.map((t) => shipped(name).restoreMode(t, 'log_safe')))).toEqual(new Set(['none']));
    }
  });

  it('default tokenizes all but context and impersonal URLs', () => {
    const policy = shipped('default');
    expect(visibleUnder('default')).toEqual(['amount', 'diagnosis', 'location']);
    expect([actionOf(policy, 'url'), actionOf(policy, 'url', {}, true)]).toEqual(['tokenize', 'allow']);
    expect(policy.decide(type('person'), {}, false).traits).toEqual(['gender', 'formality', 'language']);
  });

  it.each([
    ['user_output', ['full', 'full', 'full'], ['warn', 'mask']],
    ['tool_payload', ['full', 'full', 'full'], ['warn', 'warn']],
    ['internal_summary', ['full', 'partial', 'none'], ['warn', 'mask']],
    ['customer_email', ['full', 'partial', 'none'], ['warn', 'mask']],
    ['export', ['full', 'partial', 'none'], ['warn', 'mask']],
    ['log_safe', ['none', 'none', 'none'], ['mask', 'mask']],
  ])('default restores and guards %s', (channel, modes, guarded) => {
    const policy = shipped('default');
    expect(['email', 'credit_card', 'aws_access_key'].map((name) => modeOf(policy, name, channel))).toEqual(modes);
    expect(['email', 'credit_card'].map((name) => guardOf(policy, name, channel))).toEqual(guarded);
    expect([guardOf(policy, 'location', channel), guardOf(policy, 'url', channel, true)]).toEqual(['allow', 'allow']);
    expect(policy.guardPlan(channel).detectors).toEqual(
      channel === 'log_safe' ? vocabulary.detectors : ['builtin-regex'],
    );
  });

  it('strict-pii masks names and rejects Social Security numbers', () => {
    const policy = shipped('strict-pii');
    expect(policy).toMatchObject({
      version: '1.0.0',
      rejectsOnBlock: true,
      requiredDetectors: ['builtin-regex', 'builtin-ner'],
    });
    expect(policy.decide(type('person'), {}, false)).toMatchObject({
      action: 'hard_mask',
      level: 1,
      rule: 'strict-pii/person',
    });
    expect(policy.decide(type('ssn'), {}, false)).toMatchObject({ action: 'block', level: 1, rule: 'strict-pii/ssn' });
  });

  it('german-support is formal in emails, and German', () => {
    const policy = shipped('german-support');
    expect([modeOf(policy, 'person', 'customer_email'), modeOf(policy, 'person', 'user_output')]).toEqual([
      'formatted',
      'full',
    ]);
    expect(policy.abstractPhrase(type('person'), 'female')).toBe('(Kundin)');
    expect(all.map((t) => policy.abstractPhrase(t)).join()).not.toContain('on file');
  });

  it('healthcare hides diagnoses and places, and exports no values', () => {
    expect(visibleUnder('healthcare')).toEqual(['amount']);
    expect(new Set(all.map((t) => shipped('healthcare').restoreMode(t, 'export')))).toEqual(
      new Set(['abstract', 'none']),
    );
  });

  it('finance hides amounts, and gives whole cards to tools only', () => {
    const policy = shipped('finance');
    expect(visibleUnder('finance')).toEqual(['diagnosis', 'location']);
    expect(policy.channels.filter((channel) => modeOf(policy, 'credit_card', channel) === 'full')).toEqual([
      'tool_payload',
    ]);
  });

  it('secrets-only leaves all else visible', () => {
    expect(visibleUnder('secrets-only')).toEqual(
      all
        .filter((t) => t.category !== 'secret')
        .map((t) => t.name)
        .sort(),
    );
  });
});
