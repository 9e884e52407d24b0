import { isCapital, isDigit, isLetter } from '../lexicon/letters';
import { fieldOf, keyAmong, mayEndLabel, type Field } from './fields';
import type { Findings } from './findings';
import { findInValue, findLeadingName, MAX_VALUE_LENGTH } from './values';
import { isCommon, matchEnd, matchesAt, wordAt } from './word';

const MAX_LABEL_LENGTH = 40;
const MAX_LABEL_SPACES = 3;
const RECORD_REACH = 200;

/** From a label's last letter to its value: `": "`, `=`, `:** `, `(s): `, ` => `. */
const SEPARATOR =
  /\d{0,2}(?:\(s\))?(?:\\?["']|\*\*)?\]? {0,20}(?::(?!:)|=>|=(?!=))(?:\*\*)?[ \t]{0,30}(?:_{2,40} ?|\[)?/y;
const CELL_GAP = /\*{0,2}(?:\t| {0,20}\| {0,20}| - | {2,20}|<\/t[dh]>\s{0,20}<td>)/y;
const OPENING_QUOTE = /\\?["']/y;
const TAG_END = /(?: [^<>]{0,80})?>(?:<!\[CDATA\[)?/y;
const PARENT_KEY = /(?<=(\w{1,30})["']?: ?\[?\s{0,20}\{[^{}]{0,80})/y;
/** Proper nouns up to the next label, with the small words that places and companies have inside. */
const PROPER_NOUNS =
  /\p{Lu}[\p{L}\p{M}\d'-]{0,30}(?:(?<=\bSt)\.)?(?: (?:(?:&|of|de|del|la|am|an|der|im|upon|sur) ){0,2}\p{Lu}[\p{L}\p{M}\d'-]{0,30}(?![\p{L}\d:=])){0,4}(?![\p{L}\d_(]|\.\p{Ll})/uy;
const RUNS_ON = / \p{Ll}{1,20}(?![\p{L}_:=])/uy;
const ENCODED_VALUE = /[A-Za-z.-]{0,40}(?:(?:%[\dA-Fa-f]{2}|\+)[A-Za-z.-]{0,40}){1,30}/y;
const CASELESS_VALUE = /[\u0590-\u0e7f\u30a0-\ud7af][\u0590-\u0e7f\u30a0-\ud7af ]{1,40}/y;

function labelStart(text: string, end: number): number {
  const limit = Math.max(0, end - MAX_LABEL_LENGTH);
  let spaces = 0;
  let start = end;
  for (; start > limit; start--) {
    const char = text[start - 1]!;
    const code = text.charCodeAt(start - 1);
    if (isLetter(code) || isDigit(code) || char === '_' || char === '-') continue;
    const joinsWords = (char === ' ' && spaces++ < MAX_LABEL_SPACES) || char === '.';
    if (!joinsWords || !isLetter(text.charCodeAt(start - 2))) break;
  }
  return start;
}

function fieldAt(text: string, start: number, end: number): Field | undefined {
  const label = text.slice(start, end);
  if (label !== 'name') return fieldOf(label);
  PARENT_KEY.lastIndex = start;
  return fieldOf(
    keyAmong(label, () => keysAround(text, start)),
    PARENT_KEY.exec(text)?.[1],
  );
}

/** The quoted keys of the object that a quoted key at the offset is in, as far as they are near. */
function keysAround(text: string, at: number): string[] {
  const [before, after] = [text.slice(Math.max(0, at - RECORD_REACH), at), text.slice(at, at + RECORD_REACH)];
  if (!/["']$/.test(before)) return [];
  const record =
    before.slice(Math.max(before.lastIndexOf('{'), before.lastIndexOf('}')) + 1) + after.split(/[{}]/, 1)[0]!;
  return record.match(/(?<=["'])\w{1,30}(?=["']:)/g) ?? [];
}

/** Reads the value from the offset to the closing mark, if that is near. */
function findInEnclosed(text: string, start: number, closing: string, field: Field, found: Findings): void {
  const rest = text.slice(start, start + MAX_VALUE_LENGTH);
  // The apostrophe of 'O'Brien' closes nothing.
  const length = closing === "'" ? rest.search(/'(?!'?\p{L})/u) : rest.indexOf(closing);
  if (length > 0) findInValue(text, { start, end: start + length }, field, found);
}

/** "Ren%C3%A9e+Dubois" in a query. True if the value is written so. */
function findInQuery(text: string, start: number, field: Field, found: Findings): boolean {
  const end = text[start - 1] === '=' ? matchEnd(ENCODED_VALUE, text, start) : -1;
  if (end < 0) return false;
  const value = new URLSearchParams(`=${text.slice(start, end)}`).get('')!;
  findInValue(value, { start: 0, end: value.length }, field, {
    add: (type, _span, evidence) => found.add(type, { start, end }, evidence),
  });
  return true;
}

function findInOpenValue(text: string, start: number, field: Field, found: Findings): void {
  if (findInQuery(text, start, field, found)) return;
  const isCaseless = text.charCodeAt(start) >= 0x590 && !isLetter(text.charCodeAt(start));
  if (field.type === 'person' && !isCaseless) {
    findLeadingName(text, start, field.evidence, found);
    return;
  }
  const end = matchEnd(isCaseless ? CASELESS_VALUE : PROPER_NOUNS, text, start);
  // "Business: Crystal balls won't work" is a headline.
  if (end > start + 1 && !matchesAt(RUNS_ON, text, end)) findInValue(text, { start, end }, field, found);
}

function findInElement(text: string, labelEnd: number, found: Findings): void {
  const start = labelStart(text, labelEnd);
  const opensTag = text[start - 1] === '<' || matchesAt(/(?<=<\w{1,10}:)/y, text, start);
  const field = opensTag ? fieldOf(text.slice(start, labelEnd)) : undefined;
  const at = field ? matchEnd(TAG_END, text, labelEnd) : -1;
  if (field && at >= 0) findInEnclosed(text, at, text[at - 1] === '[' ? ']' : '<', field, found);
}

/** A form laid out as rows. The next cell could be another header, so it must hold a known name. */
function findInNextCell(text: string, labelEnd: number, found: Findings): void {
  const at = matchEnd(CELL_GAP, text, labelEnd);
  const value = at < 0 ? undefined : wordAt(text, at);
  if (!value || isCommon(value)) return;
  const field = fieldOf(text.slice(labelStart(text, labelEnd), labelEnd));
  if (field?.type === 'person' && field.evidence !== 'possible') findLeadingName(text, at, 'possible', found);
}

/** Finds the value of the label, key or XML tag that ends at the offset. True when it is one of ours. */
export function findLabelled(text: string, labelEnd: number, found: Findings): boolean {
  if (!mayEndLabel(text, labelEnd)) return false;
  const at = matchEnd(SEPARATOR, text, labelEnd);
  if (at < 0) {
    if (text[labelEnd] === '>') findInElement(text, labelEnd, found);
    else findInNextCell(text, labelEnd, found);
    return false;
  }
  const field = fieldAt(text, labelStart(text, labelEnd), labelEnd);
  if (!field) return false;
  const quoted = matchEnd(OPENING_QUOTE, text, at);
  if (quoted >= 0) findInEnclosed(text, quoted, text.slice(at, quoted), field, found);
  else if (text[at - 1] === '_' && text.slice(at, at + MAX_LABEL_LENGTH).includes('_'))
    findInEnclosed(text, at, '_', field, found);
  // With spaces around it, `=` assigns a variable; a name would be in quotes or have a capital.
  else if (text.slice(at - 2, at) !== '= ' || isCapital(text.charCodeAt(at))) findInOpenValue(text, at, field, found);
  return true;
}
