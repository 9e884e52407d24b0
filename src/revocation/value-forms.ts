import { canonicalValue } from '../entities/canonical';
import type { EntityType } from '../entities/entity-type';
import { foldSpelling, normalise } from '../text/normalise';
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

export const joinForms = (all: readonly Forms[]): Forms => ({
  stored: [...new Set(all.flatMap(({ stored }) => stored))],
  sought: [...new Set(all.flatMap(({ sought }) => sought))],
});

/** By way of upper case, "Strauß" meets "STRAUSS" and "Yıldız" meets "YILDIZ". */
function foldCase(text: string): string {
  if (!NOT_ASCII.test(text)) return foldSpelling(text);
  const lower = foldSpelling(text.normalize('NFKC'));
  return lower.toUpperCase().toLowerCase().replaceAll('i\u0307', 'i').normalize('NFC');
}

export const percentDecoded = (text: string): string =>
  text.replace(PERCENT_ESCAPES, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());

/**
 * The forms name no type, so a person whom a detector took for a company still matches.
 * `type` only adds spellings, and is absent if it is not known.
 */
export function valueForms(value: string, type?: EntityType): Forms {
  const text = normalise(value).text.trim();
  const plain = foldCase(text);
  const spellings = [plain];
  const canonical = type?.canonical && canonicalValue(type, text);
  // The digits of 1-800-FLOWERS are not that number.
  if (canonical && LETTER.test(canonical) === LETTER.test(plain)) spellings.push(foldCase(canonical));
  if (type?.name === 'email') spellings.push(foldCase(canonicalValue(type, percentDecoded(text)).replace(/\s/g, '')));
  const own = spellings.map((form) => (SHORT_NUMBER.test(form) ? `${type?.name ?? ''}\n${form}` : form));

  const all: Forms[] = [{ stored: own, sought: own }];
  const more = numberForms(plain, type) ?? nameForms(text, foldCase);
  if (more) all.push(more);
  return joinForms(all);
}
