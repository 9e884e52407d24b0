import { foldSpelling, normalise } from '../../common/text/normalise';
import type { EntityType } from '../../detection/entities/entity-type';
import { canonicalValue } from '../../detection/entities/forms';
import { nameForms } from './name-forms';
import { numberForms } from './number-forms';

// Databases hold hashes of these forms, and a hash cannot be worked out anew. A form that was ever stored must
// stay among those sought, here and in all that this file calls. value-forms.spec.ts pins them.

/** A value is revoked if one of its `sought` forms is among the `stored` forms of a revoked value. */
export interface Forms {
  readonly stored: readonly string[];
  readonly sought: readonly string[];
}

// Order 10115 has nothing to do with the postcode 10115.
const SHORT_NUMBER = /^\d{1,5}$/;
const NOT_ASCII = /[\u0080-\uffff]/;
const LETTER = /\p{L}/u;
const PERCENT_ESCAPES = /(?:%[\da-f]{2})+/gi;

// A value has a handful of forms, too few to be worth a Set.
const distinct = (forms: readonly string[]): string[] => forms.filter((form, i) => forms.indexOf(form) === i);

export const joinForms = (all: readonly Forms[]): Forms => ({
  stored: distinct(all.flatMap(({ stored }) => stored)),
  sought: distinct(all.flatMap(({ sought }) => sought)),
});

/** By way of upper case, "Strauß" meets "STRAUSS" and "Yıldız" meets "YILDIZ". */
function foldCase(text: string): string {
  if (!NOT_ASCII.test(text)) return foldSpelling(text);
  const lower = foldSpelling(text.normalize('NFKC'));
  return lower.toUpperCase().toLowerCase().replaceAll('i\u0307', 'i').normalize('NFC');
}

export const percentDecoded = (text: string): string =>
  text.replace(PERCENT_ESCAPES, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());

function spellingsOfType(text: string, type: EntityType): string[] {
  if (!type.canonical) return [];
  const spellings = [canonicalValue(type, text)];
  if (type.name === 'email' && /[%\s]/.test(text)) {
    spellings.push(canonicalValue(type, percentDecoded(text)).replace(/\s/g, ''));
  }
  // The digits of 1-800-FLOWERS are not that number.
  const hasLetter = LETTER.test(text);
  return spellings.filter((spelling) => LETTER.test(spelling) === hasLetter).map(foldCase);
}

/**
 * The forms name no type, so a person whom a detector took for a company still matches.
 * `type` only adds spellings, and is absent if it is not known.
 */
export function valueForms(value: string, type?: EntityType): Forms {
  const text = normalise(value).text.trim();
  const plain = foldCase(text);
  const number = numberForms(plain, type);
  // Where a type has no form of its own, as with dates and IP addresses, the grouping is part of the value.
  if (number && type && !type.canonical) return { stored: distinct([plain, ...number.stored]), sought: [plain] };
  if (number) return { stored: distinct([...number.stored, plain]), sought: number.sought };

  const spellings = type ? [plain, ...spellingsOfType(text, type)] : [plain];
  const own = spellings.map((form) => (SHORT_NUMBER.test(form) ? `${type?.name ?? ''}\n${form}` : form));
  const name = nameForms(text, foldCase);
  return {
    stored: distinct(name ? own.concat(name.stored) : own),
    sought: distinct(name ? own.concat(name.sought) : own),
  };
}
