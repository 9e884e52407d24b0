import { isRegExp } from 'node:util/types';
import { invalidInput } from '../../common';
import type { Match } from './match';

/** Gives the matches of one pattern, in order. */
export type CustomSearch = (text: string) => Match[];

/** Always a copy, so that the caller's `lastIndex` neither counts nor changes. */
function globalCopy(regex: unknown, field: string): RegExp {
  if (isRegExp(regex)) return new RegExp(regex.source, `${regex.flags.replace(/[gy]/g, '')}g`);
  if (typeof regex !== 'string') throw invalidInput(`${field} must be a RegExp or a string.`);
  try {
    return new RegExp(regex, 'g');
  } catch {
    throw invalidInput(`${field} is not a valid regular expression.`);
  }
}

function searchFor(given: unknown, index: number): CustomSearch {
  const field = `redactionPatterns[${index}]`;
  const { type, regex, pattern, replacement } = Object(given) as Record<string, unknown>;
  if (typeof type !== 'string' || type === '') throw invalidInput(`${field}.type must be a string that is not empty.`);
  const label = replacement ?? `[${type.toUpperCase()}]`;
  if (typeof label !== 'string') throw invalidInput(`${field}.replacement must be a string.`);
  const search = globalCopy(regex ?? pattern, `${field}.regex`);
  return (text) => {
    const matches: Match[] = [];
    for (const { 0: value, index: start } of text.matchAll(search)) {
      if (value !== '') matches.push({ start, end: start + value.length, type, label, isCustom: true });
    }
    return matches;
  };
}

/** Other fields are let be, so that one policy object can serve `redact` and `guard`. */
export function customSearches(options: unknown): CustomSearch[] {
  if (options === undefined || options === null) return [];
  if (typeof options !== 'object' || Array.isArray(options)) throw invalidInput('The options must be an object.');
  const patterns = (options as { redactionPatterns?: unknown }).redactionPatterns ?? [];
  if (!Array.isArray(patterns)) throw invalidInput('redactionPatterns must be a list.');
  return Array.from(patterns, searchFor);
}
