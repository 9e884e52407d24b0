import { actionOf, modeOf, policyOf, type } from '../../../test/fixtures/policies/load';

describe('a policy that extends nothing', () => {
  it('needs only a name and a version', () => {
    const policy = policyOf('');
    expect(policy.decide(type('ssn'), {}, false)).toMatchObject({
      action: 'tokenize',
      level: 1,
      restoreMode: 'full',
      rule: 'mine/defaults',
      traits: [],
    });
    expect(new Set(policy.channels.map((channel) => modeOf(policy, 'ssn', channel)))).toEqual(new Set(['full']));
    expect(policy).toMatchObject({ rejectsOnBlock: false, threshold: 0.5, requiredDetectors: [] });
    expect(modeOf(policy, 'ssn', 'undeclared')).toBe('none');
  });

  it('takes the type, then the category, the level and "*", whatever their order in the file', () => {
    const policy = policyOf(`rules:
      - { entity_type: '*', action: allow }
      - { entity_type: Level_1, action: hard_mask }
      - { entity_type: financial, action: abstract }
      - { entity_type: card, action: block }
      - { entity_type: credit_card, action: allow }`);
    const actions = ['credit_card', 'iban', 'ssn', 'email'].map((name) => actionOf(policy, name));
    expect(actions).toEqual(['block', 'abstract', 'hard_mask', 'allow']);
  });

  it('takes what a rule leaves out from the next broader one', () => {
    const policy = policyOf(`rules:
      - { entity_type: ssn, restore_mode: masked }
      - { entity_type: government_id, action: block, restore_mode: none }`);
    expect(policy.decide(type('ssn'), {}, false)).toMatchObject({ action: 'block', restoreMode: 'masked' });
  });

  it.each([
    [1, 'hard_mask'],
    [2, 'tokenize'],
    [3, 'abstract'],
  ])('reads level %d without an action as %s', (level, action) => {
    for (const body of [
      `rules: [{ entity_type: ip, protection_level: ${level} }]`,
      `defaults: { protection_level: ${level} }`,
    ]) {
      expect(policyOf(body).decide(type('ip'), {}, false)).toMatchObject({ action, level });
    }
  });

  it('applies the first condition whose tests all hold', () => {
    const policy = policyOf(`rules:
      - entity_type: email
        action: hard_mask
        conditions:
          - { when: { destination: internal, model: [a, B] }, action: allow }
          - { when: { destination: internal }, action: tokenize }`);
    expect(actionOf(policy, 'email', { destination: 'Internal', model: 'b' })).toBe('allow');
    expect(actionOf(policy, 'email', { destination: 'internal', model: 'c' })).toBe('tokenize');
    expect(actionOf(policy, 'email', { model: 'a' })).toBe('hard_mask');
    expect(policy.decide(type('email'), { model: 'a' }, false)).toBe(policy.decide(type('email'), {}, false));
  });

  it('restores by the channel, then any channel, the rule and the default', () => {
    const policy = policyOf(`defaults: { restore_mode: abstract }
rules: [{ entity_type: contact, restore_mode: masked }]
channel_rules:
  export: { email: { restore_mode: full } }
  '*': { email: { restore_mode: partial } }`);
    expect(modeOf(policy, 'email', 'export')).toBe('full');
    expect(modeOf(policy, 'email', 'user_output')).toBe('partial');
    expect(modeOf(policy, 'phone', 'export')).toBe('masked');
    expect(modeOf(policy, 'ip', 'export')).toBe('abstract');
    expect(policy.channels).not.toContain('*');
  });

  it.each([
    ['rules: [{ entity_type: person, metadata: [gender] }]', ['gender']],
    ['metadata_policy: { expose_gender: true, expose_role: true }', ['gender', 'role']],
    ['metadata_policy: { expose_role: true }\nrules: [{ entity_type: person, metadata: [gender, role] }]', ['role']],
    ['extends: default\nrules: [{ entity_type: person, metadata: [] }]', []],
  ])('tells only the traits that are exposed (%#)', (body, traits) => {
    expect(policyOf(body).decide(type('person'), {}, false).traits).toEqual(traits);
  });

  it('words abstract phrases', () => {
    const policy = policyOf('');
    expect(policy.abstractPhrase(type('person'), 'female')).toBe('(female customer)');
    expect(policy.abstractPhrase(type('person'), 'male')).toBe('(male customer)');
    expect(policy.abstractPhrase(type('person'))).toBe('(customer)');
    expect(policy.abstractPhrase(type('credit_card'), 'male')).toBe('(credit card on file)');
  });
});

describe('allow_list', () => {
  const list = `allow_list:
    - Ann Abel
    - { entity_type: contact, values: [030 1234, 0800555] }
    - { entity_type: email, pattern: '\\w+@example\\.com' }`;

  it.each([
    ['person', ' ann\u00a0 ABEL', true],
    ['person', 'Anna Bel', false],
    ['person', 'Ann Abelson', false],
    ['phone', '03012 34', true],
    ['phone', '0800555', true],
    ['customer_id', '0800555', false],
    ['email', 'help@example.com', true],
    ['email', 'help@example.com.example.org', false],
    ['url', 'help@example.com', false],
  ])('%s %j: %s', (name, value, listed) => expect(policyOf(list).isAllowListed(type(name), value)).toBe(listed));

  it('may be one mapping, and adds to the inherited list', () => {
    const policy = policyOf('extends: base\nallow_list: { values: [Acme], patterns: ["Bot \\\\d"] }', { base: list });
    const listed = ['acme', 'Bot 7', 'Ann Abel', 'Bot'].map((value) => policy.isAllowListed(type('company'), value));
    expect(listed).toEqual([true, true, true, false]);
  });
});
