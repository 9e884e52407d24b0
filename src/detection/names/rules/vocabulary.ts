import { wordsFor } from '../../languages';
import { TITLES } from '../lexicon/titles';
import { hashOf, WordTable } from '../lexicon/word-table';

/** Joins the parts of a name: "van der", "de la", "bin". */
export const PARTICLE = 1 << 0;
/** Not part of a name, whatever the name lists say. */
export const NEVER_NAME = 1 << 1;
/** After a name, shows that a street, building or body is meant: "Rosa Parks Avenue". */
export const NAMESAKE_AFTER = 1 << 2;
/** The same, before a name: "rue Victor Hugo". */
export const NAMESAKE_BEFORE = 1 << 3;
/** Also a date, so that it can start a name but seldom continues one. */
export const MONTH = 1 << 4;
export const TITLE = 1 << 5;
/** Stands before a name more often than it starts one. */
export const RANK = 1 << 6;

const LISTS: readonly (readonly [number, readonly string[]])[] = [
  [PARTICLE, [...wordsFor('particles'), ...wordsFor('detectedParticles')]],
  [NEVER_NAME, wordsFor('neverNames')],
  [NAMESAKE_AFTER, wordsFor('afterNamesakes')],
  [NAMESAKE_BEFORE, wordsFor('beforeNamesakes')],
  [MONTH, wordsFor('nameLikeMonths')],
  [RANK, wordsFor('ranks')],
  [TITLE, [...TITLES.keys()]],
];

const ROLES = WordTable.from(LISTS.flatMap(([role, list]) => list.map((word) => [word, role] as const)));

/** The bits above for the word between two offsets. */
export const rolesAt = (text: string, start: number, end: number): number => ROLES.get(hashOf(text, start, end));
