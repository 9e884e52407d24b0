import * as flag from '../../src/detection/names/lexicon/flags';
import { withoutAccents } from '../../src/detection/names/lexicon/letters';
import { ALSO_WORDS, NOT_WORDS, UNISEX } from './corrections';
import { readTrainingTexts, readWordList } from './data-folder';
import type { FakerLocale, PackageData } from './packages';
import { countUsage, usageFlags } from './usage';

/** For each list: the count from which a name is kept, and from which it is popular. */
const GIVEN_LISTS = { 'given-us': [60, 2500], 'given-de': [3, 25], 'given-world': [1, 1] } as const;
const POPULAR_SURNAME_RANK = 5000;
const TOP_SURNAMES = 500;
const WIDESPREAD_LOCALES = 4;
/** These locales fill their name lists with words, nicknames or mixed genders. */
const UNRELIABLE_LOCALES = new Set(['en_BORK', 'eo', 'base']);
/** One stray list does not make a name unisex when this many others agree. */
const GENDER_MAJORITY = 8;

class Entries extends Map<string, number> {
  add(word: string, flags: number): void {
    const key = word.normalize('NFC').toLowerCase();
    if (/^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}'-]{2,}$/u.test(key)) this.set(key, (this.get(key) ?? 0) | flags);
  }

  /** People often type names without their accents. */
  addName(name: string, flags: number): void {
    this.add(name, flags);
    this.add(withoutAccents(name), flags);
  }

  clearFlags(word: string, flags: number): void {
    this.set(word, (this.get(word) ?? 0) & ~flags);
  }
}

function addListedNames(entries: Entries, folder: string): void {
  for (const [list, [kept, popular]] of Object.entries(GIVEN_LISTS)) {
    for (const [name, count] of readWordList(folder, list)) {
      if (count >= kept) entries.addName(name, flag.GIVEN | (count >= popular ? flag.POPULAR_GIVEN : 0));
    }
  }
  for (const [name, rank] of readWordList(folder, 'surnames-us')) {
    entries.addName(name, flag.SURNAME | (rank <= POPULAR_SURNAME_RANK ? flag.POPULAR_SURNAME : 0));
  }
  for (const [name] of readWordList(folder, 'surnames-world'))
    entries.addName(name, flag.SURNAME | flag.POPULAR_SURNAME);
  for (const list of ['places-cities', 'places-regions', 'places-countries']) {
    for (const [name] of readWordList(folder, list)) entries.addName(name, flag.PLACE);
  }
}

function addFakerNames(entries: Entries, locales: readonly FakerLocale[], topSurnames: ReadonlySet<string>): void {
  const votes = new Map<string, { female: number; male: number }>();
  for (const { person } of locales) {
    for (const name of Object.values(person?.last_name ?? {}).flat()) entries.addName(name, flag.SURNAME);
    for (const name of person?.first_name?.generic ?? []) entries.addName(name, flag.GIVEN);
    for (const gender of ['female', 'male'] as const) {
      const names = (person?.first_name?.[gender] ?? []).map((name) => name.toLowerCase());
      for (const name of new Set(names.flatMap((written) => [written, withoutAccents(written)]))) {
        const vote = votes.get(name) ?? { female: 0, male: 0 };
        vote[gender]++;
        votes.set(name, vote);
      }
    }
  }
  for (const [name, { female, male }] of votes) {
    const gender = female > male * GENDER_MAJORITY ? flag.FEMALE : male > female * GENDER_MAJORITY ? flag.MALE : 0;
    const isWidespread = female + male >= WIDESPREAD_LOCALES;
    // Jackson and Carter are first names in one or two countries, but mostly surnames.
    const isMostlySurname = !isWidespread && topSurnames.has(name);
    entries.add(name, flag.GIVEN | (isMostlySurname ? 0 : gender) | (isWidespread ? flag.POPULAR_GIVEN : 0));
  }
  for (const name of UNISEX) entries.clearFlags(name, flag.FEMALE | flag.MALE);
}

function addWords(entries: Entries, { englishWords, locales }: PackageData): void {
  const fakerWords = (code: string): string[] => Object.values(locales[code]?.word ?? {}).flatMap((list) => list ?? []);
  const lists: [string[], number][] = [
    [[...englishWords.filter((word) => word === word.toLowerCase()), ...ALSO_WORDS.en], flag.ENGLISH_WORD],
    [[...fakerWords('de'), ...ALSO_WORDS.de], flag.GERMAN_WORD],
    [[...fakerWords('fr'), ...ALSO_WORDS.fr, ...ALSO_WORDS.es], flag.FRENCH_OR_SPANISH_WORD],
  ];
  for (const [words, wordFlag] of lists) for (const word of words) entries.add(word, wordFlag);
  for (const name of NOT_WORDS) entries.clearFlags(name, flag.COMMON_WORD);
}

/** Every word with its flags, in a fixed order. */
export function buildEntries(folder: string, packages: PackageData): [string, number][] {
  const entries = new Entries();
  addListedNames(entries, folder);
  const topSurnames = readWordList(folder, 'surnames-us').slice(0, TOP_SURNAMES);
  const locales = Object.entries(packages.locales).filter(([code]) => !UNRELIABLE_LOCALES.has(code));
  addFakerNames(
    entries,
    locales.map(([, locale]) => locale),
    new Set(topSurnames.map(([name]) => name.toLowerCase())),
  );
  for (const [word, usage] of countUsage(readTrainingTexts(folder))) {
    entries.add(word, usageFlags(usage, entries.get(word) ?? 0));
  }
  addWords(entries, packages);
  return [...entries].filter(([, flags]) => flags !== 0).sort(([a], [b]) => (a < b ? -1 : 1));
}
