import { guardOf, policyOf, vocabulary } from '../../../test/fixtures/policies/load';

describe('the output guard', () => {
  it('is the same without settings as under default', () => {
    const everything = (policy) =>
      policy.channels.map((channel) => [
        policy.guardPlan(channel).detectors,
        vocabulary.types.all.map(({ name }) => guardOf(policy, name, channel)),
      ]);
    const protectAll = 'rules: [{ entity_type: "*", action: tokenize }]';
    expect(everything(policyOf(''))).toEqual(everything(policyOf(`extends: default\n${protectAll}`)));
  });

  it('can be switched off', () => {
    const policy = policyOf('extends: default\noutput_guard: { enabled: false }');
    expect([policy.guardPlan('log_safe').detectors, guardOf(policy, 'ssn')]).toEqual([[], 'allow']);
  });

  it('only warns in monitor mode', () => {
    const policy = policyOf('output_guard: { mode: monitor, entity_actions: { ssn: block, ip: allow } }');
    expect(['ssn', 'iban', 'ip'].map((name) => guardOf(policy, name))).toEqual(['warn', 'warn', 'allow']);
  });

  it('lets through what the policy allows, unless its type or category is named', () => {
    const policy = policyOf(`defaults: { action: allow }
output_guard: { default_action: block, entity_actions: { level_1: mask, iban: mask, contact: warn } }`);
    const actions = ['ssn', 'ip', 'iban', 'email'].map((name) => guardOf(policy, name));
    expect(actions).toEqual(['allow', 'allow', 'mask', 'warn']);
  });

  it('guards a type that is protected in some context', () => {
    const policy = policyOf(`rules:
      - { entity_type: ssn, action: allow, conditions: [{ when: { provider: far }, action: block }] }
      - { entity_type: iban, conditions: [{ when: { provider: near }, action: allow }] }`);
    expect([guardOf(policy, 'ssn'), guardOf(policy, 'iban')]).toEqual(['mask', 'mask']);
  });

  it('keeps inherited protections that are more specific', () => {
    const policy = policyOf(`extends: default
output_guard: { default_action: allow, detectors: [builtin-ner], entity_actions: { iban: warn, ssn: block } }`);
    const actions = ['email', 'credit_card', 'iban', 'ssn'].map((name) => guardOf(policy, name));
    expect(actions).toEqual(['allow', 'mask', 'warn', 'block']);
    expect([guardOf(policy, 'iban', 'log_safe'), guardOf(policy, 'ssn', 'tool_payload')]).toEqual(['mask', 'block']);
    expect(policy.guardPlan('user_output').detectors).toEqual(['builtin-ner']);
    expect(policy.guardPlan('log_safe').detectors).toEqual(vocabulary.detectors);
  });

  it('takes the settings of the channel, then those for any channel', () => {
    const policy = policyOf(
      'output_guard: { channels: { sms: { default_action: block }, "*": { enabled: true, default_action: allow } } }',
    );
    expect([guardOf(policy, 'email', 'sms'), guardOf(policy, 'email', 'export')]).toEqual(['block', 'allow']);
  });
});
