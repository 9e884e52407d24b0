import { wordsFor } from '../../languages';

export type Gender = 'female' | 'male';

export interface Title {
  readonly gender?: Gender;
  /** Also a noun, verb or abbreviation ("miss", "die Frau", "MS"), so what follows must look like a name by itself. */
  readonly ambiguous: boolean;
  /** May end in a full stop. */
  readonly abbreviated: boolean;
  /** Can be a part of a name too: "Don Johnson", "Lady Gaga". */
  readonly alsoName: boolean;
  /** Goes with the first name, never with the surname alone: "Doña María". */
  readonly takesGivenName: boolean;
  /** The tagger takes it off a name. Mark no more: format 1 holds revoked names with the other titles on them. */
  readonly isTrimmed: boolean;
}

/**
 * A trailing `.` marks an abbreviation. Of the leading signs, `?` is ambiguous, `!` is also a name, `+` takes the first
 * name and `-` is trimmed.
 */
const titles = (gender: Gender | undefined, list: readonly string[]): [string, Title][] =>
  list.map((entry) => [
    entry.replace(/^[?!+-]{1,3}|\.$/g, ''),
    {
      gender,
      ambiguous: entry.includes('?'),
      abbreviated: entry.endsWith('.'),
      alsoName: entry.includes('!'),
      takesGivenName: entry.includes('+'),
      isTrimmed: entry.includes('-'),
    },
  ]);

/** The forms of address that show a name to follow, in lower case. */
export const TITLES: ReadonlyMap<string, Title> = new Map([
  ...titles('female', wordsFor('femaleTitles')),
  ...titles('male', wordsFor('maleTitles')),
  ...titles(undefined, wordsFor('neutralTitles')),
]);

/** They follow "Dr." or "Prof.", and end in a full stop. */
export const DEGREES: readonly string[] = wordsFor('degrees');

/** With those that are no evidence of a name, but are no part of a name that is known to be one. */
const ALL_TITLES: ReadonlyMap<string, Title> = new Map([
  ...titles(undefined, [...DEGREES.map((degree) => `!${degree}.`), ...wordsFor('weakTitles')]),
  ...TITLES,
]);

/** Takes a word in any case, with or without its full stop. */
export function titleOf(word: string): Title | undefined {
  const hasStop = word.endsWith('.');
  const title = ALL_TITLES.get((hasStop ? word.slice(0, -1) : word).toLowerCase());
  if (!title || (hasStop && !title.abbreviated)) return undefined;
  // Without its full stop, "Phil" or "M" is just a name or a letter.
  return title.alsoName && title.abbreviated && !hasStop ? undefined : title;
}

/** "Sig.ra ", then "Dr. ", "Dr.-", "Prof.ª " and "Frau ". */
const LEADING_WORDS = [/^(\p{L}{1,4}\.\p{L}{1,3}\.?)\s+(?=\p{L})/u, /^(\p{L}{1,20}(?:\.|(?=\s)))[-ª]?\s*(?=\p{L})/u];
const MAX_TITLES = 8;

/** Parts a name from the titles before it. One that can be a name counts only before two more words. */
export function splitTitles(written: string): { titles: Title[]; name: string } {
  const found: Title[] = [];
  let name = written.trim();
  while (found.length < MAX_TITLES) {
    const [lead, title] = leadingTitle(name) ?? [];
    if (!title || (title.alsoName && !/\s/.test(name.slice(lead)))) break;
    found.push(title);
    name = name.slice(lead);
  }
  return { titles: found, name };
}

function leadingTitle(name: string): [length: number, title: Title] | undefined {
  for (const pattern of LEADING_WORDS) {
    const match = pattern.exec(name);
    const title = match && titleOf(match[1]!);
    if (title) return [match[0].length, title];
  }
  return undefined;
}
