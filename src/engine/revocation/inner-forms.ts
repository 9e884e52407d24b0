import type { EntityType } from '../../detection/entities/entity-type';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import { textOfBase64 } from '../../detection/unwrap/base64';
import { plainValue } from '../../detection/unwrap/plain-value';
import { ipSpellings } from './ip-forms';
import { looseForms } from './loose-forms';
import { isLoneName } from './name-forms';
import { percentDecoded, valueForms } from './value-forms';

// A link with a key in it has the key's type.
const LINK_OR_EMAIL = /:\/\/|@|%(?:25)?40/;
const BETWEEN_PARTS = /[,;:|()<>"\n]|\s(?:[&/-]|and|und|et|c\/o)\s/i;
const MAX_NAME_WORDS = 4;
const BEFORE_LINE_OR_POSTCODE = /[,\n]| (?=\d{4})/g;
const MAX_ADDRESS_LINES = 8;
/** What follows a house number is the street, which may be named after anyone. */
const STREET = /\b\d{1,5}[a-z]?(?: [^\s\d]{1,30}){1,3}/gi;
/** A phone number or an id, and no house number or postcode. */
const NUMBER = /^\D*(?:\d\D{0,3}){6}/;

/** An email, a number or a name as a path segment or a parameter. */
function formsInLink(value: string, types: TypeRegistry): string[] {
  // Twice, for a link that is the parameter of another.
  const link = percentDecoded(percentDecoded(value));
  const addresses = (link.match(/\[[\da-f:.]{2,45}\]/gi) ?? []).flatMap(ipSpellings);
  const ofParts = [...new Set(link.split(/[/?&=#;,:|<>"]+/))].flatMap((part) => {
    if (part.includes('@')) return valueForms(part, types.get('email')).sought;
    return part === '' ? [] : looseForms(part.replace(/(?<!^)\+|_/g, ' ')).sought;
  });
  return [...addresses, ...ofParts];
}

/** Each run of two to four words that have no digit. One word is too little: "Austin" is in many addresses. */
function possibleNames(part: string): string[] {
  const words = part.split(/\s+/);
  const names: string[] = [];
  for (let first = 0; first < words.length; first++) {
    for (let last = first; last < first + MAX_NAME_WORDS && /^\D+$/.test(words[last] ?? ''); last++) {
      if (last > first) names.push(words.slice(first, last + 1).join(' '));
    }
  }
  return names;
}

/** An address may have been revoked without its last lines, and with no forms but its words. */
function beginningsOf(address: string, type: EntityType): string[] {
  const ends = [...address.matchAll(BEFORE_LINE_OR_POSTCODE)].slice(0, MAX_ADDRESS_LINES);
  const beginnings = ends.map(({ index }) => address.slice(0, index)).filter((beginning) => /\d/.test(beginning));
  return beginnings.map((beginning) => valueForms(beginning, type).stored.at(-1)!);
}

/** A block of base64 is hidden whole, whatever else it holds. */
const formsInBlock = (text: string, types: TypeRegistry): string[] => [
  ...formsInLink(text.replaceAll('\n', ';'), types),
  ...formsInLink(text.replace(/\s+/g, ';'), types),
  ...innerForms(text, undefined, types),
];

/** The forms of what a value holds besides itself, as "Julia Brennan, 12 Oak Street" holds a name. */
export function innerForms(value: string, type: EntityType | undefined, types: TypeRegistry): string[] {
  const decoded = textOfBase64(value);
  if (decoded !== undefined) return formsInBlock(plainValue(decoded), types);
  const isLink = type?.container === true || (type?.name !== 'email' && LINK_OR_EMAIL.test(value));
  const forms = isLink ? formsInLink(value, types) : [];
  if (!/\s/.test(value) || !/\p{L}/u.test(value)) return forms;

  const parts = value.split(BETWEEN_PARTS).map((part) => part.trim());
  const inner = new Set(parts.filter((part) => (/\d/.test(part) ? NUMBER.test(part) : !isLoneName(part))));
  // María García López is not María García.
  if (type?.name !== 'person') {
    const texts = type?.name === 'address' ? parts.map((part) => part.replace(STREET, '0')) : parts;
    for (const name of texts.flatMap(possibleNames)) inner.add(name);
  }
  inner.delete(value);
  const person = types.get('person');
  const ofParts = [...inner].flatMap((part) => looseForms(part, /\d/.test(part) ? undefined : person).sought);
  return forms.concat(ofParts, type?.name === 'address' ? beginningsOf(value, type) : []);
}
