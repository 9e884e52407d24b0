import { builtinMeant } from '../../detection/entities/custom/custom-types';
import type { EntityType, ProtectionLevel } from '../../detection/entities/entity-type';
import type { BySelector } from './policy-document';

export const EVERY = '*';
export const LEVEL_SELECTORS = ['level_1', 'level_2', 'level_3'];

/** How broadly an entry picks types. Lower is more specific. */
export const Breadth = { type: 0, category: 1, level: 2, every: 3, defaults: 4 } as const;

/** A type, with the level by which `level_N` picks it. Without one, no level selector does. */
export interface Subject {
  readonly type: EntityType;
  readonly level?: ProtectionLevel;
}

export interface Match<T> {
  readonly value: T;
  readonly breadth: number;
}

/** Undefined when the selector does not pick the subject. */
export function breadthOf(selector: string, { type, level }: Subject): number | undefined {
  const name = selector.toLowerCase();
  if (name === type.name || builtinMeant(name) === type) return Breadth.type;
  if (name === type.category) return Breadth.category;
  if (level !== undefined && name === `level_${level}`) return Breadth.level;
  if (name === EVERY) return Breadth.every;
  return type.aliases?.some((alias) => alias.toLowerCase() === name) ? Breadth.type : undefined;
}

/** The first entry of each breadth that picks the subject, the most specific first. */
export function matching<T>(entries: Iterable<readonly [string, T]>, subject: Subject): Match<T>[] {
  const matches: Match<T>[] = [];
  for (const [selector, value] of entries) {
    const breadth = breadthOf(selector, subject);
    if (breadth !== undefined && !matches.some((match) => match.breadth === breadth)) matches.push({ value, breadth });
  }
  return matches.sort((a, b) => a.breadth - b.breadth);
}

export const bestMatch = <T>(entries: BySelector<T> | undefined, subject: Subject): Match<T> | undefined =>
  matching(Object.entries(entries ?? {}), subject)[0];
