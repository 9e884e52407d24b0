import fc from 'fast-check';
import { createPatternScan } from '.';
import { BUILTIN_ENTITIES } from '../entities/catalogue';
import { defineEntity } from '../entities/entity-type';
import { labelled, shaped } from '../entities/rules';

const scan = createPatternScan();
const DEFAULTS = { language: 'en', threshold: 0.5 };
const found = (text, hints = {}, using = scan) =>
  using(text, { ...DEFAULTS, ...hints })
    .sort((a, b) => a.start - b.start)
    .map(({ type, start, end }) => `${type} ${text.slice(start, end)}`);

const withRules = (rules, more = {}) =>
  createPatternScan([defineEntity({ name: 'badge', prefix: 'b', category: 'identity', level: 2, rules, ...more })]);

describe('labels', () => {
  const badges = withRules([labelled({ labels: ['carte d acces'], pattern: /\d{5}/ })]);

  it.each([
    "Carte d'accès: 12345",
    'CARTE_D_ACCES=12345',
    '{"oldCarteDAcces": "12345"}',
    'cartedacces no. 12345',
    'cartedaccesnumber 12345',
    'carte d acces, lost last week, 12345',
    '12345 is my carte d acces',
  ])('meet %s', (text) => {
    expect(found(text, {}, badges)).toEqual(['badge 12345']);
  });

  it('and tokens are read whole wherever the list of words fills up', () => {
    for (let words = 500; words <= 512; words++) {
      const text = `${'a '.repeat(words)}carte d acces 12345 ${'a '.repeat(506)}{{carte_d_acces:b_12345}}`;
      expect(found(text, {}, badges)).toEqual(['badge 12345']);
    }
  });

  it('that end in "number" do not lend their rule to the shorter label', () => {
    const rules = [
      labelled({ labels: ['badge'], pattern: /\d{5}/ }),
      labelled({ labels: ['badge number'], pattern: /\d{3}/ }),
    ];
    expect(found('badge 123, badgenumber 456, badgenumber 12345', {}, withRules(rules))).toEqual([
      'badge 456',
      'badge 12345',
    ]);
  });

  it.each(['carte d accessoire 12345', 'I lost my carte d acces. Then 12345 came.', 'carte d acces 123456'])(
    'do not meet %s',
    (text) => {
      expect(found(text, {}, badges)).toEqual([]);
    },
  );
});

describe('keys', () => {
  it('count as a label before the text, and offsets stay those of the text', () => {
    expect(found(' 03/04/1984 ', { key: 'dateOfBirth' })).toEqual(['date_of_birth 03/04/1984']);
    expect(found('03/04/1984', { key: 'createdAt' })).toEqual([]);
  });

  it('take their meaning from the parent when they are vague', () => {
    expect(found('78901', { key: 'id', parentKey: 'customer' })).toEqual(['customer_id 78901']);
    expect(found('78901', { key: 'id', parentKey: 'product' })).toEqual([]);
  });

  it('are never findings themselves', () => {
    expect(found('yes', { key: 'phone 415-555-0134' })).toEqual([]);
  });

  it('do not make a finding of an empty value', () => {
    for (const text of ['', '  ', 'N/A', 'unknown']) expect(found(text, { key: 'street' })).toEqual([]);
  });
});

describe('rival readings', () => {
  it('leave the one that the label supports', () => {
    expect(found('Call 943 476 5919')).toEqual(['phone 943 476 5919']);
    expect(found('MRN 943 476 5919')).toEqual(['health_id 943 476 5919']);
    expect(found('IMEI 3782 8224 6310 005')).toEqual(['imei 3782 8224 6310 005']);
  });

  it('leave no card inside an IBAN', () => {
    expect(found('AT61 4111 1111 1111 1111')).toEqual(['iban AT61 4111 1111 1111 1111']);
  });

  it('keep a value inside a link', () => {
    expect(found('https://example.com/?to=jo@example.org')).toEqual([
      'url https://example.com/?to=jo@example.org',
      'email jo@example.org',
    ]);
  });
});

describe('links', () => {
  const isImpersonal = (text) => scan(text, DEFAULTS).find(({ type }) => type === 'url').impersonal === true;

  it.each([
    'https://example.com/blog/2024/03/12/post-4155550134?page=2',
    'https://github.com/nodejs/node/issues/1',
    'https://www.npmjs.com/package/@nestjs/core',
    'https://example.com/account/settings',
    'http://127.0.0.1:8080/v1/health',
  ])('%s is impersonal', (text) => expect(isImpersonal(text)).toBe(true));

  it.each([
    'https://github.com/joann',
    'https://example.com/~joann/',
    'https://medium.com/@joann',
    'https://example.com/users/4821/settings',
    'https://example.com/find?last_name=Ames',
    'https://joann@example.com/',
    'https://example.com/x/jo@example.org',
    'http://203.0.113.9/',
    `https://docs.example.com/d/${'1aB2cD'.repeat(6)}/edit`,
  ])('%s is personal', (text) => expect(isImpersonal(text)).toBe(false));
});

describe('confidence', () => {
  it('lets the threshold trade misses against false alarms', () => {
    const text = '+44 20 7946 0381, 0161 496 0123, maybe 441-0756';
    expect([0.8, 0.5, 0.3].map((threshold) => found(text, { threshold }).length)).toEqual([1, 2, 3]);
  });

  it("favours the types of the caller's country", () => {
    const badges = withRules([shaped({ shapes: ['#####'], confidence: 0.35 })], { country: 'NL' });
    expect(['NL', 'DE', undefined].map((country) => found('12345', { country }, badges).length)).toEqual([1, 0, 0]);
  });
});

describe('what no finding covers', () => {
  it('tokens and masks', () => {
    expect(found('order {{order:o_1001}}, MRN {{health_id:h_10001}}, password: [MNEMONIC_12]')).toEqual([]);
    expect(found('{{address:a_001}}', { key: 'address' })).toEqual([]);
    expect(found('Mill House, [POSTAL_CODE]', { key: 'address' })).toEqual(['address Mill House,']);
  });

  it('tabs', () => {
    expect(found('Mill House\tLeeds', { key: 'address' })).toEqual(['address Mill House', 'address Leeds']);
    expect(found('020\t7946\t0381')).toEqual([]);
  });
});

describe('any text', () => {
  const pieces = BUILTIN_ENTITIES.flatMap(({ examples }) => examples)
    .map((example) => example.text ?? example)
    .flatMap((text) => text.split(/[«»]/));
  const piece = fc.oneof(fc.constantFrom(...pieces), fc.constantFrom('\t', '\n', ' ', '\ud83d', '😀'), fc.string());

  it('gives findings within bounds, the same each time', () => {
    const property = fc.property(fc.array(piece), fc.constantFrom(undefined, 'phone', 'street'), (parts, key) => {
      const text = parts.join('');
      const hints = { ...DEFAULTS, threshold: 0, key };
      const findings = scan(text, hints);
      const isSound = ({ start, end, confidence }) =>
        start >= 0 && start < end && end <= text.length && confidence <= 1 && !text.slice(start, end).includes('\t');
      expect(findings.filter((finding) => !isSound(finding))).toEqual([]);
      expect(scan(text, hints)).toEqual(findings);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it.each(['7', 'a.', '12-', 'KEY_', '@', '1 ', 'http://', 'a:'])('is scanned to its end after a run of %s', (unit) => {
    expect(found(`${unit.repeat(100_000 / unit.length)}\n\nMail jo@example.com`)).toContain('email jo@example.com');
  });
});
