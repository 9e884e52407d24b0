import fc from 'fast-check';
import { CARD, EMAIL, IBAN, NAME, OTHER_EMAIL, PHONE, SSN } from './values';

const VALUES = [NAME, 'Julia', 'SCHNEIDER', 'Dr. Jo\u0308rg Müller', EMAIL, OTHER_EMAIL, PHONE, CARD, IBAN, SSN];
const DISGUISED = ['ａｄａ@example.com', 'ada\u200b@example.com', 'ada\\u0040example.com', 'ADA@EXAMPLE.COM'];
const UNICODE = ['😀', '👩‍👩‍👧', 'e\u0301', '\u0308', '\ud83d', '\ude00', '\u200d', '\ufeff', '\u00a0', 'ﬁ', '山田', '\0'];
const SPECIAL = ['$&', '$1', '$$', '$`', '\\', '\\\\', '\\n', '\\u00fc', '"', "'", '\n', '\r\n', '\t', '/', '%', '&'];
const BRACKETS = ['{', '}', '{{', '}}', '[', ']', '["', '"]', '{"a":', ':', ',', '%7B', '%7D', '\\{', '\\}'];
const TOKEN_PARTS = ['email:', 'person:', 'e_001', 'p_001', 'e_2', '_', '001'];
const LOOKALIKES = [
  ...['{{email:e_001}}', '{{email:e_002}}', '{{person:p_001}}', '{{phone:e_001}}', '{{email}}', '{{email:e_0010}}'],
  ...['{{EMAIL:E_001}}', '{{ email:e_1 }}', '{{email:e\\_002}}', '[person:p_001]', '{p_002}', '{e_1}', 'arr[e_001]'],
  ...['%7B%7Bemail%3Ae_001%7D%7D', '&#123;&#123;person:p_001&#125;&#125;', '[REDACTED]'],
];
const WORDS = [' ', ' ', '. ', 'a', '7', 'Dear ', 'password: ', 'https://example.com/?to='];

const textOf = (...groups: string[][]) =>
  fc
    .array(fc.oneof(...groups.map((group) => fc.constantFrom(...group))), { maxLength: 12, size: 'max' })
    .map((parts) => parts.join(''));

const HARMLESS = [UNICODE, SPECIAL, WORDS];

/** What a replacement gets wrong most easily, around nothing that could be read as a token. */
export const noise = textOf(...HARMLESS);

/** Values among noise and lookalikes of tokens. What stands in «» is for a detector that hides just that. */
export const awkwardText = textOf(VALUES, VALUES, DISGUISED, ...HARMLESS, BRACKETS, TOKEN_PARTS, LOOKALIKES, [
  '«',
  '»',
]);

export const awkwardJson = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(awkwardText, fc.constantFrom(null, true, 0, -1.5, 4111111111111111, 4085550139, EMAIL)),
    tie('nested'),
    tie('nested').map((value) => JSON.stringify(value)),
  ),
  nested: fc.oneof(
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(fc.oneof(fc.constantFrom('name', 'phone', 'password', '__proto__'), awkwardText), tie('value'), {
      maxKeys: 3,
      noNullPrototype: true,
    }),
  ),
})).nested;

const escapeEach = (json: string, characters: RegExp) =>
  json.replace(characters, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** JSON as different writers spell it. */
export const awkwardJsonText = fc
  .tuple(
    awkwardJson,
    fc.constantFrom(
      (value) => JSON.stringify(value),
      (value) => JSON.stringify(value, null, '\t'),
      (value) => escapeEach(JSON.stringify(value), /[@\u0080-\uffff]/g),
      (value) => JSON.stringify(value).replaceAll('/', '\\/'),
    ),
  )
  .map(([value, write]) => write(value));

export const awkwardMessages = fc.array(
  fc.oneof(
    awkwardText.map((content) => ({ role: 'user', content })),
    awkwardText.map((text) => ({ role: 'system', content: [{ type: 'text', text }] })),
    awkwardJsonText.map((text) => ({
      role: 'assistant',
      content: null,
      tool_calls: [{ id: 'call_1', type: 'function', function: { name: 'send', arguments: text } }],
    })),
  ),
  { maxLength: 3 },
);
