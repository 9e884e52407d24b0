import { wordsFor } from '../languages';

export interface PersonName {
  /** First names and initials, as written. */
  readonly given: readonly string[];
  /** With its particles: "van der Hoeven". A name of one word counts as a surname. */
  readonly surname: string;
}

const PARTICLES = new Set([...wordsFor('particles'), ...wordsFor('parsedParticles')]);
const PARTICLE_PAIR = /^(?:v[ao]n de[nr]?|de la) /i;
const SUFFIX = /,?(?<!\s)\s+(?:jr|sr|ii|iii|iv|phd|md)\.?$/i;
// No suffix is that long.
const ONE_OR_TWO_PLAIN_WORDS = /^[a-z]+(?: [a-z]{4,})?$/i;

export const isInitial = (word: string): boolean => /^\p{L}(?:\.-?\p{L}){0,3}\.?$/u.test(word);

export function parsePersonName(written: string): PersonName {
  if (ONE_OR_TWO_PLAIN_WORDS.test(written)) {
    const space = written.indexOf(' ');
    if (space < 0 || PARTICLES.has(written.slice(0, space))) return { given: [], surname: written };
    return { given: [written.slice(0, space)], surname: written.slice(space + 1) };
  }
  const name = written.trim().replace(SUFFIX, '');
  const turn = name.search(/[,/]/);
  const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);
  if (turn > 0) return { given: wordsOf(name.slice(turn + 1)), surname: name.slice(0, turn).trim() };
  const words = wordsOf(name);
  let surnameStart = words.length - 1;
  // A leading "Van" or "Al" with a capital is a first name, unless it opens a pair such as "Van der".
  const mayBeGiven = !PARTICLE_PAIR.test(name);
  const isParticle = (i: number): boolean => PARTICLES.has(i === 0 && mayBeGiven ? words[0]! : words[i]!.toLowerCase());
  while (surnameStart > 0 && isParticle(surnameStart - 1)) surnameStart--;
  return { given: words.slice(0, Math.max(surnameStart, 0)), surname: words.slice(surnameStart).join(' ') };
}

/** The words by which a person may be mentioned alone: no initials and no particles. */
export function namePartsOf({ given, surname }: PersonName): string[] {
  const words = /\s/.test(surname) ? [...given, ...surname.split(/\s+/)] : [...given, surname];
  return words.filter((word) => word.length > 1 && !isInitial(word) && !PARTICLES.has(word.toLowerCase()));
}
