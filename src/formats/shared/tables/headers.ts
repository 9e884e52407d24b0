import { wordsFor } from '../../../detection/languages';
import { withoutAccents } from '../../../detection/names/lexicon/letters';
import { fieldOf } from '../../../detection/names/rules/fields';

export type Row = readonly string[];
export type Keys = readonly (string | undefined)[];

/** Tells the detectors that "Price" in a header is nobody's name. */
export const HEADER_KEY = 'column name';

export const filled = (row: Row): string[] => row.filter((cell) => cell.trim() !== '');

const MAX_LABEL_LENGTH = 80;
const MAX_FORM_LABEL_LENGTH = 40;
const BARE = new Set(wordsFor('bareNameKeys'));
const NAMES = new Set([...wordsFor('nameKeys'), ...BARE]);
const STOCK_NUMBERS = new Set(wordsFor('stockHeaders'));
const PRODUCTS = new Set(wordsFor('productHeaders'));
const PERSONAL = new Set(wordsFor('personalHeaders'));
const OTHER_CAPTIONS = new Set(wordsFor('otherHeaders'));

/** Without what decorates a header: `Last name*`, `Phone (home):`, `Phone 1 - Value`, a line break. */
export const keyOf = (header: string): string =>
  header
    .slice(0, MAX_LABEL_LENGTH)
    .replace(/(?<=\S)\s*(?:\([^()]*\)|\[[^[\]]*\])[\s*:]*$/, (note) =>
      isSensitive(note) || /last (?:4|four)/i.test(note) ? note : '',
    )
    .replace(/^[\s#*'"\ufeff]+|(?<![\s*:'"])[\s*:'"]+$/g, '')
    .replace(/\s+/g, ' ')
    .replace(/ - value$/i, '');

const lettersOf = (key: string): string => withoutAccents(key.toLowerCase()).replace(/\P{L}/gu, '');

/** Words, rather than a number, an address or a token. */
export const isLabel = (cell: string): boolean =>
  cell.length <= MAX_LABEL_LENGTH && /\p{L}/u.test(cell) && !/\S@|\d{5}|:\/\/|\{\{/.test(cell);

/** "Surname" is hardly ever a value, while "Email" or "Manager" can be. */
export const isNameCaption = (key: string): boolean => NAMES.has(lettersOf(key));

/** A usual header, and nothing else: "City", but not "Kansas City". */
export function isCaption(key: string): boolean {
  const letters = lettersOf(key);
  return NAMES.has(letters) || PERSONAL.has(letters) || OTHER_CAPTIONS.has(letters);
}

/** Whether the key says that what stands under it may be personal. */
export const isSensitive = (key: string): boolean => isCaption(key) || fieldOf(key) !== undefined;

const NUMBER_CAPTION = /(?:\b(?:number|no|id|code)|nummer|nr)\.?$|^n(?:[°º]|[uú]m[eé]ro )/i;

/** Whether a text reads as the label of a form, which the next cell or paragraph answers. */
export function isFormLabel(text: string): boolean {
  if (text.length > MAX_FORM_LABEL_LENGTH || !isLabel(text)) return false;
  const key = keyOf(text);
  return text.trimEnd().endsWith(':') || isCaption(key) || NUMBER_CAPTION.test(key);
}

/** The keys of a header row. A bare `name` takes its meaning from its neighbours: beside `email` it is a person's. */
export function keysOfHeader(row: readonly string[]): (string | undefined)[] {
  const keys = row.map((cell) => (isLabel(cell) ? keyOf(cell) : ''));
  const letters = keys.map(lettersOf);
  const has = (words: ReadonlySet<string>): boolean => letters.some((it) => words.has(it) && !BARE.has(it));
  const isOfStock = has(STOCK_NUMBERS) && !has(PRODUCTS);
  const bareName = has(NAMES) || has(PERSONAL) ? 'full name' : isOfStock ? 'product name' : undefined;
  const hasBothParts = letters.includes('first') && letters.includes('last');
  return keys.map((key, column) => {
    const word = letters[column]!;
    if (hasBothParts && (word === 'first' || word === 'last')) return `${word} name`;
    return (BARE.has(word) ? bareName : undefined) ?? (key || undefined);
  });
}

const QUALIFIER = /^(?:first|last|middle|given|family|home|work|office|private?|business|mobile?|primary|other)$/i;

/** "First", "Last", "Home" and "Work" below a merged "Name" and "Phone". */
export const isSubheader = (cells: readonly string[]): boolean =>
  cells.length > 1 && cells.every((cell) => QUALIFIER.test(cell.trim()));

export function withSubheader(header: readonly (string | undefined)[], row: readonly string[]): (string | undefined)[] {
  let merged: string | undefined;
  return Array.from({ length: Math.max(header.length, row.length) }, (_, column) => {
    merged = header[column] ?? merged;
    const qualifier = row[column]?.trim();
    return qualifier ? `${qualifier} ${merged ?? 'name'}` : header[column];
  });
}
