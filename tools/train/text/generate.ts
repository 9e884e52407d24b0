import { allFakers, allLocales } from '@faker-js/faker';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Materials } from './augment';
import { Grammar, type Fillers } from './grammar';
import type { Passage } from './passage';

export const LANGUAGES = ['en', 'de', 'fr', 'es'] as const;
export type Language = (typeof LANGUAGES)[number];

const GRAMMAR_FOLDER = join(__dirname, '..', 'grammar');
/** For each of Faker's other languages, ordinary words. Without them, all that is foreign would pass for a name. */
const FOREIGN_WORDS = Object.entries(allLocales)
  .filter(([locale]) => !LANGUAGES.some((language) => locale.startsWith(language)))
  .map(([, { word, lorem }]) => [...Object.values(word ?? {}), lorem?.word].flat() as readonly unknown[])
  .map((words) => words.filter((word): word is string => typeof word === 'string' && /^\p{Ll}+$/u.test(word)))
  .filter((words) => words.length > 50);

function fillersFor(language: Language, { random, names, lexicons, ordinaryWords, usage }: Materials): Fillers {
  const faker = allFakers[language];
  faker.seed(random.below(2 ** 31));
  const digits = (length: number) => () => String(10 ** (length - 1) + random.below(9 * 10 ** (length - 1)));
  const { commonWords } = usage(language);
  const organisations = usage(language).mentionsOf('company');
  return {
    given: () => names.given(language),
    surname: () => names.surname(language),
    'capital-surname': () => names.surname(language).toUpperCase(),
    initial: () => names.initial(),
    word: () =>
      random.pick((language === 'en' && random.chance(0.35)) || commonWords.length === 0 ? ordinaryWords : commonWords),
    'foreign-words': () => {
      const words = random.pick(FOREIGN_WORDS);
      return Array.from({ length: 2 + random.below(6) }, () => random.pick(words)).join(' ');
    },
    'known-organisation': () => (organisations.length > 0 ? random.pick(organisations) : faker.company.name()),
    'made-up-company': () => faker.company.name(),
    'made-up-town': () => faker.location.city(),
    'world-city': () => random.pickRanked(lexicons.cities),
    'world-region': () => random.pickRanked(lexicons.regions),
    'world-country': () => random.pickRanked(lexicons.countries),
    'local-region': () => faker.location.state(),
    'local-country': () => faker.location.country(),
    'local-street': () => faker.location.streetAddress(),
    postcode: () => faker.location.zipCode(),
    'made-up-job': () => faker.person.jobTitle(),
    'made-up-product': () => faker.commerce.productName(),
    'shop-section': () => faker.commerce.department(),
    colour: () => faker.color.human(),
    month: () => faker.date.month(),
    weekday: () => faker.date.weekday(),
    phone: () => faker.phone.number(),
    d1: digits(1),
    d2: digits(2),
    d3: digits(3),
    d4: digits(4),
    d6: digits(6),
  };
}

/** Writes passages like those that users send: tickets, chats, forms, tables, notes and code. */
export function generatorFor(language: Language, materials: Materials): (rule?: string) => Passage {
  const files = readdirSync(GRAMMAR_FOLDER).filter(
    (file) => file.startsWith('any-') || file.startsWith(`${language}-`),
  );
  const sources = files.sort().map((file) => readFileSync(join(GRAMMAR_FOLDER, file), 'utf8'));
  const grammar = new Grammar(sources, fillersFor(language, materials), materials.random);
  return (rule = 'passage') => ({ language, pieces: grammar.expand(rule) });
}
