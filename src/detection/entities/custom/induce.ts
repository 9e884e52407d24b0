import { invalidInput, type CoatcheckError } from '../../../common';
import { compileLinearRegex, PatternError } from '../../../common/regex/linear-regex';
import { inducePart, lengthRange, mixedSource, repeat, sharedStart, type Part } from './induce-part';

/** From here on, a run of letters or digits is no ordinary word or number. */
const LONGEST_ORDINARY = 19;

const ofEachLength = (text: string): string =>
  Array.from({ length: LONGEST_ORDINARY }, (_, i) => text.slice(0, i + 1)).join(' ; ');

const WORDS = `${ofEachLength('internationalisation')} ; a well-known, long-term, up-to-date e-mail and/or follow-up
  for the full-time part-time check-in of one-time-use day-to-day work, e.g. face-to-face in New York`;

const ORDINARY: Readonly<Record<string, string>> = {
  'any number': `${ofEachLength('73829105647382910564')} ; 1,234 ; 12,345 ; 1,234,567 ; 1.234.567 ; 12 345 ; 3.14 ; 3.14159
    ; 1.2.3 ; 10-20 ; 100-200 ; 1-5 ; 1/2 ; 24/7 ; 50% ; 5% ; #1 ; #12 ; (1) ; -5 ; -20`,
  'ordinary words': `${WORDS} ; ${WORDS.toUpperCase()} ; ${WORDS.replace(/\b[a-z]/g, (first) => first.toUpperCase())}
    ; A4 ; Q3 ; B12 ; MP3 ; B2B ; 3rd ; 21st ; 5kg ; 10km ; 64GB ; COVID-19 ; top-10 ; 1990s ; 30-day 
    ; page 7 ; room 12 ; Room 101 ; python3 ; html5 ; utf8 ; F-16`,
  'dates and times': `2024-03-15 ; 2024/03/15 ; 2024.03.15 ; 15.03.2024 ; 15.03.24 ; 03/15/2024 ; 3/5/2024 ; 03/15/24
    ; 15-03-2024 ; 15-03-24 ; 15-Mar-2024 ; 15 March 2024 ; 5 May 2024 ; March 15, 2024 ; in 2024 ; 2023-2024
    ; 2023/2024 ; 2023/24 ; 10:30 ; 9:30 ; 10:30:15 ; 10am ; 9am`,
  prices: `$5 ; $25 ; $250 ; $2500 ; €5 ; €25 ; €250 ; £25 ; £250 ; 9.99 ; 19.99 ; 199.99 ; 1999.99 ; 9,99 ; 19,99 ; 199,99
    ; $9.99 ; $19.99 ; $199.99 ; €19.99 ; $1,299.00 ; EUR 25 ; EUR 250 ; USD 2500 ; USD 25000 ; 25 EUR ; 250 EUR ; 2500 USD`,
  'phone numbers': `415-555-0132 ; 1-800-555-0132 ; (415) 555-0132 ; 415.555.0132 ; 415 555 0132 ; +1 415 555 0132
    ; +1-415-555-0132 ; +14155550132 ; +442079460958 ; +4915123456789 ; +44 20 7946 0958 ; 020 7946 0958 ; 07700 900123
    ; 030 1234567 ; 030 12345678 ; 0171 2345678 ; 030/1234567 ; 0171/2345678 ; 030-1234567 ; 0171-2345678 ; 01 23 45 67 89`,
};

/** The kind of everyday text in which the pattern finds something, if there is one. */
export function proseFoundBy(pattern: string): string | undefined {
  const anywhere = compileLinearRegex(`(?s:.*)(?:${pattern})(?s:.*)`);
  return Object.entries(ORDINARY).find(([, text]) => anywhere.matchesWhole(text))?.[0];
}

const MAX_EXAMPLES = 100;
const MAX_EXAMPLE_LENGTH = 200;
// Shorter runs of letters and digits are everyday text: 100EUR, 1080p, Win11.
const MIN_UNMARKED_LENGTH = 7;
const WORD = /[\p{L}\d]+/gu;

/** An example, cut up. `gaps` has what stands before each word, and last what follows them all. */
interface Shape {
  readonly words: readonly string[];
  readonly gaps: readonly string[];
}

const refusal = (reason: string): CoatcheckError =>
  invalidInput(`${reason} Give examples of one format, or write a pattern, or list the values.`);

const escape = (text: string): string =>
  text.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&').replace(/\p{Cc}/gu, (char) => `\\x{${char.charCodeAt(0).toString(16)}}`);

const shapeOf = (example: string): Shape => ({ words: example.match(WORD) ?? [], gaps: example.split(WORD) });

/** In `ORD12345` beside `ORD-99812`, the prefix is a word of its own, with an empty gap after it. */
function shapesOf(examples: readonly string[]): Shape[] {
  const shapes = examples.map(shapeOf);
  const prefix = shapes.map(({ words }) => words[0] ?? '').find((word) => /^\p{L}+$/u.test(word));
  if (!prefix) return shapes;
  return shapes.map((shape) => {
    const {
      words: [first = '', ...words],
      gaps: [lead = '', ...gaps],
    } = shape;
    const number = first.startsWith(prefix) ? first.slice(prefix.length) : '';
    return /^\d+$/.test(number) ? { words: [prefix, number, ...words], gaps: [lead, '', ...gaps] } : shape;
  });
}

function gapSource(gaps: readonly string[]): string {
  const kinds = [...new Set(gaps)];
  return kinds.length === 1 ? escape(kinds[0]!) : `(?:${kinds.sort().reverse().map(escape).join('|')})`;
}

const CODE: Part = { source: '[A-Z]{1,4}', isMarked: false };

/** A few capitals after the prefix name a region or a kind. Others differ in length, and two may agree by chance. */
const areCodes = (column: readonly string[]): boolean =>
  column.every((word) => /^[A-Z]{1,4}$/.test(word)) && (new Set(column).size > 1 || column[0]!.length <= 2);

/** The `-B` of `CLM-4910522-B`: the id is whole without it, so other ids may lack it. */
const endInSuffix = (shapes: readonly Shape[]): boolean =>
  /^\p{L}/u.test(sharedStart(shapes.map(({ words }) => words[0]!))) &&
  shapes.every(
    ({ words }) =>
      words.length > 1 && /^(?:\p{L}{0,2}|\p{L}?\d{1,2})$/u.test(words.at(-1)!) && /\d{5}$/.test(words.at(-2)!),
  );

/** Patterns that line the examples up word by word. Words that only some have are an optional end. */
function alignedPatterns(shapes: readonly Shape[], isGenerous: boolean): string[] {
  const counts = shapes.map(({ words }) => words.length);
  const most = Math.max(...counts);
  const required = Math.min(...counts, isGenerous && endInSuffix(shapes) ? most - 1 : most);
  const columns = Array.from({ length: most }, (_, i) => shapes.flatMap(({ words }) => words[i] ?? []));
  const gaps = columns.map((_, i) => shapes.flatMap((shape) => (i < shape.words.length ? shape.gaps[i]! : [])));
  const parts: Part[] = [];
  for (const [i, column] of columns.entries()) {
    const siblings = columns.filter((other) => other !== column);
    const part = inducePart(column, { keepsLetters: i < required, isGenerous, siblings });
    const isInner = isGenerous && i < most - 1 && parts.some(({ isMarked }) => isMarked);
    parts.push(isInner && areCodes(column) && !part.random ? CODE : part);
  }
  const core = parts.slice(0, required);
  const isMarked = core.some((part) => part.isMarked);
  if (!isMarked) {
    const isLoose = ({ random }: Part): boolean => random !== undefined && random.min < random.max;
    const gapsDiffer = gaps.some((gap) => new Set(gap).size > 1);
    if (isGenerous && parts.some(isLoose)) return [];
    if (gapsDiffer || (most > required && required < 2) || (most > 1 && core.every(isLoose))) return [];
  }
  const write = (sources: readonly string[]): string =>
    sources.map((source, i) => (i < required ? '' : '(?:') + gapSource(gaps[i]!) + source).join('') +
    ')?'.repeat(most - required) +
    gapSource(shapes.map((shape) => shape.gaps.at(-1)!));
  const plain = parts.map(({ source }) => source);
  const mixed = parts.flatMap(({ random }, i) =>
    random && random.min > 1 && i < required
      ? write(plain.map((source, j) => (j === i ? mixedSource(random) : source)))
      : [],
  );
  const isLongEnough = shapes.every(({ words }) => words.join('').length >= MIN_UNMARKED_LENGTH);
  return [write(plain), ...(mixed.length > 0 && isLongEnough ? [`(?:${mixed.join('|')})`] : [])];
}

/** A key in base64url has `-` and `_` in any place, so they are not separators. */
function keyPattern(examples: readonly string[]): string | undefined {
  const start = sharedStart(examples);
  const prefix = /^.*[^\p{L}\d]/u.exec(start)?.[0] ?? /^[A-Za-z]{2,}/.exec(start)?.[0] ?? '';
  const bodies = examples.map((example) => example.slice(prefix.length));
  const isKey = (body: string): boolean => /^[\w-]{16,}$/.test(body) && /[a-z][A-Z]|[A-Z][a-z]+[A-Z\d]/.test(body);
  const layouts = new Set(bodies.map((body) => body.replace(/[A-Za-z\d]/g, 'x').replace(/(?<!x)x+$/, '')));
  if (!bodies.every(isKey) || layouts.size === 1) return undefined;
  const [min, max] = lengthRange(bodies, prefix !== '');
  if (prefix === '' && min < max) return undefined;
  // No boundary at the end, where a `-` may stand.
  return `${/^\w/.test(prefix) ? '\\b' : ''}${escape(prefix)}${repeat('[A-Za-z0-9_-]', min, max)}`;
}

/** Long numbers with a fixed start, such as 4500012345. Three examples share three digits by chance once in a million. */
function numberRangePatterns(examples: readonly string[]): string[] {
  const [min, max] = lengthRange(examples, false);
  const start = sharedStart(examples).slice(0, 3);
  const isRange = examples.length >= 3 && min === max && min >= 8 && /^[1-9]\d\d$/.test(start);
  const isDate = /^(?:19|20)/.test(start) && min === 8;
  return isRange && !isDate && /^\d+$/.test(examples.join('')) ? [start + repeat('\\d', min - 3, min - 3)] : [];
}

/** Without a digit, only an underscore, a sign in front or joined capitals set an id apart from words. */
const readsAsWords = (example: string): boolean =>
  !/\d|_|^[#@]|^\p{Lu}+(?:[-/:.]\p{L}+)+$|\p{Ll}\p{Lu}.*\p{Ll}\p{Lu}/u.test(example);

/** RE2's `\b` knows ASCII only, and before a `#` it would ask for a letter. */
function bounded(pattern: string, examples: readonly string[]): string {
  const boundary = (edge: RegExp): string => (examples.every((example) => edge.test(example)) ? '\\b' : '');
  return boundary(/^\w/) + pattern + boundary(/\w$/);
}

function firstThatSparesProse(patterns: readonly string[]): string {
  let found: string | undefined;
  for (const pattern of patterns) {
    try {
      const kind = proseFoundBy(pattern);
      if (kind === undefined) return pattern;
      found ??= kind;
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
    }
  }
  if (found) throw refusal(`A pattern for these examples would also match ${found}.`);
  throw refusal('The examples have too little in common: no shared prefix, and no shared layout.');
}

/** An RE2 pattern for ids that are built like the examples, which leaves ordinary text alone. */
export function inducePattern(given: readonly string[]): string {
  const examples = [...new Set(given.map((example) => example.trim()))];
  if (examples.length === 0 || examples.length > MAX_EXAMPLES) {
    throw invalidInput(`A pattern is induced from 1 to ${MAX_EXAMPLES} examples. Three or more work best.`);
  }
  if (examples.some(({ length }) => length > MAX_EXAMPLE_LENGTH)) {
    throw invalidInput(`An example is longer than ${MAX_EXAMPLE_LENGTH} characters. Give the id alone.`);
  }
  const shapes = shapesOf(examples);
  if (shapes.some(({ words }) => words.length === 0)) throw refusal('An example has no letter and no digit.');
  if (examples.every(readsAsWords)) throw refusal('A pattern for these examples would also match ordinary words.');
  const key = keyPattern(examples);
  const [generous, exact] = [alignedPatterns(shapes, true), alignedPatterns(shapes, false)];
  const candidates = [...generous.slice(0, 1), ...exact, ...numberRangePatterns(examples)];
  return firstThatSparesProse([...(key ? [key] : []), ...candidates.map((pattern) => bounded(pattern, examples))]);
}
