import { allLocales, type LocaleDefinition } from '@faker-js/faker';
import { join } from 'node:path';
import { readLines } from './corpora';
import { capitalise } from './passage';

/** Names that go together, most common first where that is known. */
export interface NamePool {
  readonly given: readonly string[];
  readonly surnames: readonly string[];
}

export interface Lexicons {
  readonly american: NamePool;
  readonly german: NamePool;
  readonly world: NamePool;
  /** By Faker's locale, such as `fr` or `en_NG`. */
  readonly locales: ReadonlyMap<string, NamePool>;
  readonly cities: readonly string[];
  readonly towns: readonly string[];
  readonly regions: readonly string[];
  readonly countries: readonly string[];
}

const isCapitalised = (name: string): boolean => /^\p{Lu}[\p{L}' -]*\p{Ll}$/u.test(name);

function namesIn(entry: object | null | undefined): string[] {
  const names = Object.values(entry ?? {}).flat() as string[];
  return [...new Set(names.filter(isCapitalised))];
}

const poolOf = ({ person }: LocaleDefinition): NamePool => ({
  given: namesIn(person?.first_name),
  surnames: namesIn(person?.last_name),
});

export function readLexicons(folder: string): Lexicons {
  const read = (name: string): string[] =>
    readLines(join(folder, `${name}.tsv.gz`)).map((line) => line.split('\t')[0]!);
  const pools = Object.entries(allLocales).map(([locale, definition]) => [locale, poolOf(definition)] as const);
  const locales = new Map(pools.filter(([, pool]) => pool.given.length > 0 && pool.surnames.length > 0));
  const withMc = (name: string): string => name.replace(/(?<=^Mc)\w/, capitalise);
  return {
    american: { given: read('given-us'), surnames: read('surnames-us').map(withMc) },
    german: { given: read('given-de').filter(isCapitalised), surnames: locales.get('de')!.surnames },
    world: { given: read('given-world').filter(isCapitalised), surnames: read('surnames-world').filter(isCapitalised) },
    locales,
    cities: read('places-cities'),
    towns: Object.values(allLocales).flatMap(({ location }) => namesIn(location?.city_name)),
    regions: read('places-regions'),
    countries: read('places-countries'),
  };
}

/** The lists whose ranks the network is told, as single lower-case words. */
export function wordLists({
  american,
  german,
  world,
  locales,
  cities,
  towns,
  regions,
  countries,
}: Lexicons): string[][] {
  const pools = [...locales.values()];
  const lists = [
    american.given,
    german.given,
    [...world.given, ...pools.flatMap(({ given }) => given)],
    american.surnames,
    [...world.surnames, ...pools.flatMap(({ surnames }) => surnames)],
    [...cities, ...towns].filter((name) => /^\p{L}+$/u.test(name)),
    [...cities, ...towns].filter((name) => /\P{L}/u.test(name)),
    [...countries, ...regions],
  ];
  return lists.map((names) => [
    ...new Set(
      names
        .join(' ')
        .toLowerCase()
        .match(/\p{L}+/gu),
    ),
  ]);
}
