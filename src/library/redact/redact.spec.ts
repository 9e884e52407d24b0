import fc from 'fast-check';
import { USUAL_ENTITIES } from '../../detection/entities/catalogue';
import { filler, hexFiller } from '../../detection/entities/secret/define-secret';
import { redact } from './redact';

const HEX = hexFiller(64);
const WORDS = 'ridge cable vocal tennis hazard coil autumn club emerge pair column antique';
const using = (text, ...redactionPatterns) => redact(text, { redactionPatterns });

it.each([
  ['😀 «jo@firma.de»', 'email', '[EMAIL]'],
  ['Mail «jo\u200b＠firma.de».', 'email', '[EMAIL]'],
  ['Call «(555) 123-4567»', 'phone_number', '[PHONE]'],
  ['SSN: «123-45-6789»', 'ssn', '[SSN]'],
  ['«4111111111111111»', 'credit_card', '[CREDIT_CARD]'],
  ['at «123 Main Street».', 'street_address', '[ADDRESS]'],
  ['from «192.168.1.1»', 'ipv4', '[IP_ADDRESS]'],
  ['from «2001:db8::1»', 'ipv6', '[IP_ADDRESS]'],
  [`key is «AKIA${filler(16, 'Q7')}»`, 'aws_access_key', '[AWS_KEY]'],
  [`Authorization: «bearer ${filler(30)}»`, 'bearer_token', 'Bearer [REDACTED]'],
  [`«Bearer ghp_${filler(36)}»`, 'bearer_token', 'Bearer [REDACTED]'],
  [`«api_key: sk_live_${filler(24)}»`, 'api_key', 'api_key: [REDACTED]'],
  [`set «api_key="${filler(24)}"» now`, 'api_key', 'api_key: [REDACTED]'],
  [`API_KEY=«${filler(24)}»`, 'api_key', '[REDACTED]'],
  [`{"api_key":"«sk_live_${filler(24)}»"}`, 'api_key', '[REDACTED]'],
  [`My key: «0x${HEX}»`, 'private_key', '[PRIVATE_KEY]'],
  [`«${HEX}»`, 'private_key', '[PRIVATE_KEY]'],
  [`key: «${filler(88)}»`, 'solana_private_key', '[SOLANA_PRIVATE_KEY]'],
  [`«5H${filler(49)}»`, 'btc_wif_key', '[BTC_PRIVATE_KEY]'],
  [`«${WORDS}»`, 'mnemonic_seed', '[MNEMONIC_12]'],
  [`«${WORDS} ${WORDS}»`, 'mnemonic_seed', '[MNEMONIC_24]'],
  [`{"crypto": {"ciphertext": "«${HEX}»"}, "version": 3}`, 'keystore_json', '[REDACTED_KEYSTORE]'],
  ["path «m/44'/60'/0'/0/0»", 'hd_path', '[HD_PATH]'],
  ['IBAN «DE89 3704 0044 0532 0130 00»', 'iban', '[IBAN]'],
  ['id,passport\n1,«C01X00T47»', 'passport', '[PASSPORT]'],
  ['["a\\n«jo\\u0040firma.de»\\""]', 'email', '[EMAIL]'],
  ['"«jo\\u0040firma.de»"', 'email', '[EMAIL]'],
])('labels case %#', (marked, type, label) => {
  expect(redact(marked.replace(/[«»]/g, ''))).toEqual({
    redacted: marked.replace(/«.*»/, label),
    findings: [{ type, span: [marked.indexOf('«'), marked.indexOf('»') - 1] }],
  });
});

it.each([
  '',
  `Send it to 0x${hexFiller(40)}`,
  `SHA-256: ${HEX}`,
  `{"sha256":"${HEX}"}`,
  'the quick brown fox jumps over the lazy dog every single morning',
  'Julia Schneider paid $50 at https://example.com/shop',
])('leaves %j', (text) => expect(redact(text)).toEqual({ redacted: text, findings: [] }));

it('hides the examples of every type in the catalogue', () => {
  const examples = USUAL_ENTITIES.filter(({ level, container, rules }) => level < 3 && !container && rules.length > 0)
    .flatMap((entity) => entity.examples)
    .filter((example) => typeof example === 'string');
  const missed = examples.filter((example) => {
    const { redacted } = redact(example.replace(/[«»]/g, ''));
    return [...example.matchAll(/«([^»]{7,})»/g)].some(([, value]) => redacted.includes(value));
  });
  expect(examples.length).toBeGreaterThan(200);
  expect(missed).toEqual([]);
});

describe('custom patterns', () => {
  it.each([/B-\d/, /B-\d/y, Object.freeze(/B-\d/g), Object.assign(/B-\d/g, { lastIndex: 5 }), 'B-\\d', /(?:B-\d)?/])(
    'finds every match of %p, each time',
    (regex) => {
      const run = () => using('B-1, B-2', { type: 'badge', regex, replacement: '$&$1' }).redacted;
      expect([run(), run()]).toEqual(['$&$1, $&$1', '$&$1, $&$1']);
    },
  );

  it.each([
    [/to jo/, 'Write [X] now'],
    [/de now/, 'Write to [EMAIL]'],
    [/jo/, 'Write to [EMAIL] now'],
    [/jo@\S+/, 'Write to [X] now'],
    [/ now/, 'Write to [EMAIL][X]'],
  ])('names an overlap with %p by the leftmost, longest, custom match', (pattern, expected) => {
    expect(using('Write to jo@firma.de now', { type: 'x', pattern }).redacted).toBe(expected);
  });

  it('cuts no character in half', () => expect(using('😀', { type: 'x', regex: /^./ }).redacted).toBe('[X]'));

  it.each([
    [() => redact(5 as never), /^text must/],
    [() => redact('', { redactionPatterns: {} as never }), /must be a list/],
    [() => using('', null), /\[0\]\.type/],
    [() => using('', { type: 'x' }), /\[0\]\.regex must/],
    [() => using('', { type: 'x', regex: '(' }), /\[0\]\.regex is not/],
    [() => using('', { type: 'x', regex: /x/, replacement: () => '' }), /\[0\]\.replacement/],
  ])('refuses bad input %#', (run, message) => expect(run).toThrow(message));
});

describe('JSON', () => {
  it('replaces numbers with strings, and keeps keys apart and other digits whole', () => {
    expect(redact('{"a@b.de": 4111111111111111, "c@d.de": 1.00000000000000000001}').redacted).toBe(
      '{"[EMAIL]": "[CREDIT_CARD]", "[EMAIL]_2": 1.00000000000000000001}',
    );
  });

  it.each([
    [WORDS.split(' '), '[MNEMONIC_12]'],
    [Array.from({ length: 64 }, (_, i) => (i * 101) % 256), '[SOLANA_PRIVATE_KEY]'],
  ])('finds a secret that is written as a list %#', (list, label) => {
    const { redacted } = redact(JSON.stringify({ n: 1, list, next: 'fine' }));
    expect(JSON.parse(redacted)).toEqual({ n: 1, list: list.map(() => label), next: 'fine' });
  });

  it.each([/B-\S+/, /(?<="badge":")[^"]+/, /"badge":"[^"]+"/])('keeps %p to the value', (regex) => {
    expect(using('{"badge":"B-1","b":"x"}', { type: 'x', regex }).redacted).toBe('{"badge":"[X]","b":"x"}');
  });

  it('stays valid whatever a pattern matches and writes', () => {
    const regex = fc.constantFrom(/./, /\d+/, /[",:]+./, /\\./, /\w+/, /.+/s);
    const document = fc.array(fc.oneof(fc.jsonValue(), fc.json())).map((value) => JSON.stringify(value));
    const staysValid = fc.property(document, regex, fc.string(), (json, pattern, replacement) => {
      expect(JSON.parse(using(json, { type: 'x', pattern, replacement }).redacted)).toHaveLength(
        JSON.parse(json).length,
      );
    });
    fc.assert(staysValid, { seed: 9, numRuns: 200 });
  });
});
