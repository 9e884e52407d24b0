import { actionOf, modeOf, policyOf, policyText, storeOf, type } from '../../../test/fixtures/policies/load';

const child = (parent, rule) => policyOf(`extends: ${parent}\nrules: [${rule}]`);

describe('extends', () => {
  it('lets a broad rule tighten what the parent allows by name', () => {
    const policy = child('default', '{ entity_type: "*", action: hard_mask }');
    expect([actionOf(policy, 'location'), actionOf(policy, 'url', {}, true)]).toEqual(['hard_mask', 'hard_mask']);
  });

  it('loosens only with a rule as specific as the inherited one', () => {
    const broad = child('strict-pii', '{ entity_type: government_id, action: allow }');
    expect(broad.decide(type('ssn'), {}, false)).toMatchObject({ action: 'block', rule: 'strict-pii/ssn' });
    expect(actionOf(broad, 'passport')).toBe('allow');
    expect(actionOf(child('strict-pii', '{ entity_type: ssn, action: tokenize }'), 'ssn')).toBe('tokenize');
  });

  it('uses the default action only where no rule, own or inherited, gives one', () => {
    const policy = policyOf('extends: strict-pii\ndefaults: { action: abstract }');
    const actions = ['ssn', 'location', 'email'].map((name) => actionOf(policy, name));
    expect(actions).toEqual(['block', 'allow', 'abstract']);
  });

  it('keeps the action under a rule that gives only a restore mode', () => {
    expect(actionOf(child('strict-pii', '{ entity_type: ssn, restore_mode: full }'), 'ssn')).toBe('block');
  });

  it('keeps a stricter inherited condition', () => {
    const base = 'rules: [{ entity_type: email, conditions: [{ when: { provider: far }, action: block }] }]';
    const policy = policyOf('extends: base\nrules: [{ entity_type: email, action: allow }]', { base });
    expect([actionOf(policy, 'email', { provider: 'far' }), actionOf(policy, 'email')]).toEqual(['block', 'allow']);
  });

  it.each([
    'rules: [{ entity_type: iban, action: tokenize }]',
    'rules: [{ entity_type: iban, restore_mode: full, protection_level: 2 }]',
    'defaults: { restore_mode: full, protection_level: 2 }',
    'channel_rules: { "*": { "*": { restore_mode: full } } }',
    'channel_rules: { export: { "*": { restore_mode: full } } }',
  ])('keeps level 1 partial and log_safe empty under %s', (body) => {
    const policy = policyOf(`extends: default\n${body}`);
    const modes = ['user_output', 'export', 'log_safe'].map((channel) => modeOf(policy, 'iban', channel));
    expect(modes).toEqual(['full', 'partial', 'none']);
  });

  it.each(['rules: [{ entity_type: iban, restore_mode: masked }]', 'defaults: { restore_mode: masked }'])(
    'does not let an inherited channel rule undo %s',
    (body) => {
      const policy = policyOf(`extends: default\n${body}`);
      const modes = ['user_output', 'export', 'log_safe'].map((channel) => modeOf(policy, 'iban', channel));
      expect(modes).toEqual(['masked', 'masked', 'none']);
    },
  );

  it('protects level 1 on a channel that the child declares, and loosens where it names both', () => {
    const policy = policyOf('extends: default\nchannel_rules: { bank: { iban: { restore_mode: full } } }');
    const modes = ['iban', 'ssn', 'aws_access_key', 'email'].map((name) => modeOf(policy, name, 'bank'));
    expect(modes).toEqual(['full', 'partial', 'none', 'full']);
  });

  it("keeps a grandparent's channel rule when the parent's rule is replaced", () => {
    const base = 'extends: default\nrules: [{ entity_type: iban, restore_mode: none }]';
    const policy = policyOf('extends: base\nrules: [{ entity_type: iban, restore_mode: full }]', { base });
    expect([modeOf(policy, 'iban', 'user_output'), modeOf(policy, 'iban', 'export')]).toEqual(['full', 'partial']);
  });

  it('gives a type that is raised to level 1 the protections of that level', () => {
    const policy = child('default', '{ entity_type: email, action: tokenize, protection_level: 1 }');
    expect(modeOf(policy, 'email', 'export')).toBe('partial');
  });

  it('adds detectors, and inherits the other settings', () => {
    expect(policyOf('extends: strict-pii\ndetectors: [onnx-ner]')).toMatchObject({
      requiredDetectors: ['builtin-regex', 'builtin-ner', 'onnx-ner'],
      rejectsOnBlock: true,
    });
  });

  it("changes the hash with the parent's wording, and not with comments", () => {
    const hash = (base) => policyOf('extends: base', { base }).hash;
    expect(hash('threshold: 0.6')).toBe(hash('threshold:   0.6 # why'));
    expect(hash('threshold: 0.6')).not.toBe(hash('threshold: 0.7'));
  });

  it("layers a tenant's default on the operator's and that on the shipped one", () => {
    const store = storeOf({
      'default.yaml': policyText('default', 'extends: default\nrules: [{ entity_type: email, action: allow }]'),
      'acme.yml': policyText(
        'default',
        'tenant_id: acme\nextends: default\nrules: [{ entity_type: ip, action: block }]',
      ),
    });
    const actions = (policy) => ['location', 'email', 'ip'].map((name) => actionOf(policy, name));
    expect(actions(store.find('default', 'acme'))).toEqual(['allow', 'allow', 'block']);
    expect(actions(store.find('default', 'other'))).toEqual(['allow', 'allow', 'tokenize']);
    expect(actions(store.find('strict-pii', 'acme'))).toEqual(['allow', 'tokenize', 'tokenize']);
    expect([store.list('acme').length, store.list('other').length, store.list().length]).toEqual([6, 6, 7]);
    expect(store.list('other').map((policy) => policy.tenant)).not.toContain('acme');
  });

  it.each([
    [{ a: 'extends: b', b: 'extends: a' }, /a\.yaml:3:10: .*a extends b extends a/],
    [{ a: 'extends: a' }, /a extends itself/],
    [{ a: 'extends: defualt' }, /no policy "defualt". Did you mean "default"/],
    [{ a: 'extends: b', b: 'tenant_id: acme' }, /"b" belongs to a tenant/],
    [{ a: 'extends: b\ntenant_id: other', b: 'tenant_id: acme' }, /"b" belongs to a tenant/],
    [
      Object.fromEntries(Array.from({ length: 17 }, (_, i) => [`p${i}`, i ? `extends: p${i - 1}` : ''])),
      /longer than 16/,
    ],
  ])('refuses a bad link (%#)', (bodies, message) => expect(() => policyOf('', bodies)).toThrow(message));
});
