import { getCountries } from 'libphonenumber-js';
import { createRequire } from 'node:module';

const load = createRequire(__filename);

/** Loading one of these starts a process or a thread. */
const ENTRY_POINT = /(?:[/-]main|[/-]worker)\.ts$/;

/** Makes the product build every pattern that it can build. `main.ts` fails if a call of `RegExp` is not reached. */
export async function buildPatterns(files: readonly string[]): Promise<void> {
  const path = load.resolve('../../src/common/regex/lazy-pattern');
  const { lazyPattern } = load(path) as typeof import('../../src/common/regex/lazy-pattern');
  const eagerly: typeof lazyPattern = (source, flags) => {
    const pattern = lazyPattern(source, flags);
    pattern();
    return pattern;
  };
  load.cache[path]!.exports = { lazyPattern: eagerly };
  for (const file of files) if (!ENTRY_POINT.test(file)) load(file);

  const { BUILTIN_ENTITIES } = load(
    '../../src/detection/entities/catalogue',
  ) as typeof import('../../src/detection/entities/catalogue');
  const { redactText } = load(
    '../../src/library/redact/redact-text',
  ) as typeof import('../../src/library/redact/redact-text');
  for (const { rules, examples } of BUILTIN_ENTITIES) {
    // Some rules are built when their label first occurs.
    for (const { find } of rules)
      find({ text: 'a 1', country: undefined, key: undefined, readTo: 0, report: () => undefined }, 0, 1);
    for (const example of examples)
      redactText((typeof example === 'string' ? example : example.text).replace(/[«»]/g, ''), []);
  }

  const plans = load(
    '../../src/detection/entities/contact/numbering-plans',
  ) as typeof import('../../src/detection/entities/contact/numbering-plans');
  for (const country of getCountries()) plans.fitsCountry('1', country);

  const { spokenNumbers } = load(
    '../../src/detection/languages/spoken-numbers',
  ) as typeof import('../../src/detection/languages/spoken-numbers');
  spokenNumbers('four one five');

  const { findViolations } = load(
    '../../src/engine/input-guard/find-violations',
  ) as typeof import('../../src/engine/input-guard/find-violations');
  await findViolations('Hello');

  const { Template } = load(
    '../../src/server/peyeeye/placeholder',
  ) as typeof import('../../src/server/peyeeye/placeholder');
  for (const text of ['[{TYPE}_{N}]', '{TYPE}{N}', '{N}{TYPE}{HASH}', '<{TYPE}>{HASH}</{TYPE}>']) new Template(text);
}
