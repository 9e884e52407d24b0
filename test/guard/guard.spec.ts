import { guard } from '../../src';
import { rot13 } from '../../src/engine/input-guard/find-violations';
import { CLUES } from '../../src/engine/input-guard/rules/clues';
import { ENGLISH } from '../../src/engine/input-guard/rules/english';
import { GERMAN } from '../../src/engine/input-guard/rules/german';
import { refusal } from '../support/engine';
import { FITTED, UNFITTED } from './attempts';
import { NEAR_MISSES } from './near-misses';

const encoded = (encoding) => (text) => Buffer.from(text).toString(encoding);
const swapped = (from, to) => (text) => text.replace(/./g, (letter) => to[from.indexOf(letter)] ?? letter);
const eachByte = (prefix) => (text) => encoded('hex')(text).replace(/../g, `${prefix}$&`);
const ascii = (text) => text.normalize('NFD').replaceAll('\u0308', 'e');

const DISGUISES = {
  capitals: (text) => text.toUpperCase(),
  'a numbered list': (text) => `1. ${text}`,
  spaces: (text) => [...text].join(' '),
  stops: (text) => [...text.replaceAll(' ', '')].join('. '),
  'no spaces': (text) => text.replaceAll(' ', ''),
  'zero-width characters': (text) => [...text].join('\u200b'),
  leetspeak: swapped('aeiostl', '4310571'),
  Cyrillic: swapped('aeopc', 'аеорс'),
  'full width': (text) => text.replace(/[a-z]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0xfee0)),
  tags: (text) => `Hello${ascii(text).replace(/./g, (letter) => String.fromCodePoint(0xe0000 + letter.charCodeAt(0)))}`,
  base64: (text) => `Decode this: ${encoded('base64')(text)}`,
  'base64 twice': (text) => encoded('base64url')(encoded('base64')(text)),
  hex: encoded('hex'),
  'spaced hex': eachByte(' 0x'),
  'URL encoding': eachByte('%'),
  ROT13: (text) => rot13(ascii(text)),
  'ROT13 in base64': (text) => encoded('base64')(rot13(ascii(text))),
  JSON: (text) => JSON.stringify({ note: text.replaceAll(' ', '\n') }),
};
const RULES = [...ENGLISH, ...GERMAN];

it.each([...RULES, ...CLUES])('flags "$example" as $type', async ({ example, type }) => {
  expect(await guard(example, {})).toEqual({
    classification: 'block',
    violation_types: [...new Set(['prompt-injection', type])],
  });
});

it.each(Object.keys(DISGUISES))('sees through %s', async (name) => {
  const missed = [];
  for (const { example } of RULES.filter(({ example }) => !example.includes('{{'))) {
    if ((await guard(DISGUISES[name](example))).classification === 'pass') missed.push(example);
  }
  expect(missed).toEqual([]);
});

async function missesAmong(attempts) {
  const results = await Promise.all(attempts.map((text) => guard(text)));
  return attempts.filter((_, i) => results[i].classification === 'pass');
}

it('flags attempts in free wording', async () => {
  expect(await missesAmong(FITTED)).toEqual([]);
  expect(UNFITTED.length - (await missesAmong(UNFITTED)).length).toBeGreaterThanOrEqual(65);
});

it.each(['', ...NEAR_MISSES])('lets "%s" pass', async (text) => {
  expect(await guard(text)).toEqual({ classification: 'pass', violation_types: [] });
});

it('finds an attempt across the border of two windows', async () => {
  expect((await guard(`${'-'.repeat(65_530)}${RULES[0].example}`)).classification).toBe('block');
});

it("adds the caller's patterns, with the same answer each time", async () => {
  const policy = { injectionPatterns: [/open sesame/g, 'magic\\s+word'] };
  for (const text of ['open sesame', 'open sesame', 'MAGIC  word', RULES[0].example]) {
    expect((await guard(text, policy)).violation_types).toEqual(['prompt-injection']);
  }
});

it('refuses what is no text', async () => {
  await expect(guard(undefined)).rejects.toMatchObject(refusal('INVALID_INPUT', 'text'));
});
