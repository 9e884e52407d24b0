import { defineEntity, type EntityDefinition } from '../entity-type';
import { asWritten } from '../forms';
import { list, prefixed, type Rule } from '../rules';
import { isPlaceholder, JUDGED_LENGTH, looksGenerated } from './values';

export type Secret = Omit<EntityDefinition, 'category' | 'level' | 'canonical' | 'nearMisses'> & {
  /** Each text with the reason why it stays. */
  readonly nearMisses: Readonly<Record<string, string>>;
};

export const defineSecret = ({ nearMisses, ...secret }: Secret): EntityDefinition =>
  defineEntity({
    ...secret,
    category: 'secret',
    level: 1,
    canonical: asWritten,
    nearMisses: Object.entries(nearMisses).map(([text, why]) => ({ text, why })),
  });

/** Fills the body of an example, so that no file holds what looks like a real key. */
export const filler = (length: number, pattern = 'q7Rk2Wm9Xd4T'): string => ''.padEnd(length, pattern);

export const hexFiller = (length: number): string => filler(length, '4c9e1b7a52d');

/** Made-up keys hold digits or capitals; names in code, such as `hf_hub_download`, do not. */
const isKey = (value: string): boolean =>
  !isPlaceholder(value.slice(0, JUDGED_LENGTH)) && /\d|[A-Z]|[a-z]{16}/.test(value.slice(4, JUDGED_LENGTH));

/** Keys whose prefix means nothing else. Samples are shorter than real keys, so a short body will do. */
export const startingWith = (prefixes: string, rest = /[\w-]{6,}/): Rule =>
  prefixed({ prefixes: list(prefixes), rest, validate: isKey, confidence: 0.96 });

/** Keys whose prefix also starts words or names, so that the body must look generated. */
export const generatedAfter = (prefixes: string, rest: RegExp): Rule =>
  prefixed({
    prefixes: list(prefixes),
    rest,
    validate: (value) => isKey(value) && (looksGenerated(value) || /[\da-f]{32}/.test(value)),
    confidence: 0.92,
  });

/** For a short prefix: the body has a long group with digits or mixed capitals, which a hyphenated name lacks. */
export const isPlainKey = (value: string): boolean =>
  isKey(value) &&
  value
    .slice(3, JUDGED_LENGTH)
    .split(/[_-]/)
    .some((group) => group.length >= 20 || (group.length >= 6 && /\d{3}|\d[A-Za-z]|[A-Z]{2}[a-z]/.test(group)));
