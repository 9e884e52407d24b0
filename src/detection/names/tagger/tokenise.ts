import {
  ALPHANUMERIC,
  BREAK,
  characterSet,
  classAt,
  classOf,
  codeAt,
  DIGIT,
  extendCheck,
  extendHash,
  HASH_SEED,
  LETTER,
  LOWER,
  SPACE,
  UNCASED,
  UPPER,
} from './characters';
import {
  ENCODED,
  HANDLE,
  IDENTIFIER,
  LINK,
  placeholderEnd,
  pushMachineText,
  syntaxAfter,
  type Syntax,
} from './machine-text';
import { pushPlainRun } from './plain-run';
import { Joint, Kind, LONGEST_WORD, type Tokens } from './tokens';

const LONGEST_NUMBER = 9;
const SHORTEST_ENCODED = 16;
const SPACES_IN_COLUMN_GAP = 3;
/** Stands for every emoji and other character outside the basic plane. */
const PICTURE = 0xd800;

const isHyphen = characterSet('-\u2010\u2011');
const isApostrophe = characterSet("'\u2019\u02bc\u00b4");
const isMark = characterSet(".,&-'/+()\u2019\u2013");
const isInNumber = characterSet('.,:/-');
const isSurrogate = (code: number): boolean => (code & 0xf800) === PICTURE;

/** Fills `tokens` from `from` on, until the text ends or the list is full. Returns where it stopped. */
export function tokenise(text: string, from: number, tokens: Tokens): number {
  tokens.count = 0;
  let joint: number = Joint.Space;
  let i = from;
  while (i < text.length && tokens.count < tokens.capacity) {
    const code = text.charCodeAt(i);
    const characterClass = classOf(code);
    if (characterClass === SPACE) {
      const start = i;
      do i++;
      while (i < text.length && classOf(text.charCodeAt(i)) === SPACE);
      if (i - start >= SPACES_IN_COLUMN_GAP) pushLayout(tokens, start, i, Kind.ColumnGap);
      joint = Joint.Space;
    } else if (characterClass & ALPHANUMERIC) {
      const next = pushPlainRun(text, tokens, i, joint);
      if (next > i) {
        i = next;
        joint = Joint.Space;
        continue;
      }
      i = pushAlphanumeric(text, tokens, i, joint);
      joint = jointAfterWord(text, i);
      if (joint !== Joint.Glued) i++;
    } else if (characterClass === BREAK || code === 9) {
      const end = text.startsWith('\r\n', i) ? i + 2 : i + 1;
      i = pushLayout(tokens, i, end, code === 9 ? Kind.ColumnGap : Kind.LineBreak);
      joint = Joint.Space;
    } else {
      i = pushSymbol(text, tokens, i, joint);
      joint = isLayout(tokens.kind[tokens.count - 1]) ? Joint.Space : Joint.Glued;
    }
  }
  return i;
}

function jointAfterWord(text: string, end: number): number {
  const code = codeAt(text, end);
  if (code === 32) return Joint.Glued;
  const joint = isHyphen(code) ? Joint.Hyphen : isApostrophe(code) ? Joint.Apostrophe : Joint.Glued;
  return joint !== Joint.Glued && classAt(text, end + 1) & LETTER ? joint : Joint.Glued;
}

function pushAlphanumeric(text: string, tokens: Tokens, start: number, joint: number): number {
  let hash = HASH_SEED;
  let check = 0;
  let seen = 0;
  let previous = 0;
  let humps = 0;
  let code = 0;
  let end = start;
  for (; end < text.length; end++) {
    code = text.charCodeAt(end);
    const characterClass = classOf(code);
    if (!(characterClass & ALPHANUMERIC)) break;
    hash = extendHash(hash, code);
    check = extendCheck(check, code);
    humps += previous & (characterClass >> 1) & LOWER;
    seen |= characterClass;
    previous = characterClass;
  }
  let syntax = code === 32 || end === text.length ? undefined : syntaxAfter(text, end, seen !== DIGIT);
  if (!syntax && seen === DIGIT) return pushNumber(text, tokens, start, end, joint);
  if (humps > 0 || seen & DIGIT || end - start > LONGEST_WORD) syntax ??= syntaxOfRun(text, start, end, seen, humps);
  return syntax
    ? pushMachineText(text, tokens, start, joint, syntax)
    : tokens.push(start, end, Kind.Word, joint, hash, check);
}

/** Tells "lastName" and "7c41e9b" from "McDonald", "eBay" and "3M". */
function syntaxOfRun(text: string, start: number, end: number, seen: number, humps: number): Syntax | undefined {
  const length = end - start;
  if (length > LONGEST_WORD || (length >= SHORTEST_ENCODED && seen === ALPHANUMERIC)) return ENCODED;
  if (seen & DIGIT) return length > 4 || (seen & LOWER && classAt(text, start) !== DIGIT) ? IDENTIFIER : undefined;
  const isCamelCase = classAt(text, start) === LOWER && classAt(text, start + 1) !== UPPER;
  return humps > 1 || isCamelCase ? IDENTIFIER : undefined;
}

/** Dates, times, versions and amounts are one token each, known by their length and their last separator. */
function pushNumber(text: string, tokens: Tokens, start: number, end: number, joint: number): number {
  let separator = 0;
  while (isInNumber(codeAt(text, end)) && classAt(text, end + 1) === DIGIT) {
    separator = text.charCodeAt(end++);
    while (classAt(text, end) === DIGIT) end++;
  }
  return tokens.push(start, end, Kind.Number, joint, (separator << 4) | Math.min(end - start, LONGEST_NUMBER));
}

const isLayout = (kind: number | undefined): boolean =>
  kind === Kind.LineBreak || kind === Kind.BlankLine || kind === Kind.ColumnGap;

/** Line breaks and gaps in a row are one token. */
function pushLayout(tokens: Tokens, start: number, end: number, kind: number): number {
  const last = tokens.count - 1;
  if (last < 0 || !isLayout(tokens.kind[last])) return tokens.push(start, end, kind, Joint.Space);
  if (kind === Kind.LineBreak) tokens.kind[last] = tokens.kind[last] === Kind.ColumnGap ? kind : Kind.BlankLine;
  return (tokens.end[last] = end);
}

function pushSymbol(text: string, tokens: Tokens, start: number, joint: number): number {
  const code = text.charCodeAt(start);
  const next = codeAt(text, start + 1);
  let end = start + 1;
  if (classOf(code) === UNCASED) {
    while (classAt(text, end) === UNCASED) end++;
    return tokens.push(start, end, Kind.Uncased, joint);
  }
  if (isSurrogate(code)) {
    while (isSurrogate(codeAt(text, end))) end++;
    return tokens.push(start, end, Kind.Punctuation, joint, PICTURE);
  }
  switch (text[start]) {
    case '@':
      if (classOf(next) & ALPHANUMERIC) return pushMachineText(text, tokens, start, joint, HANDLE);
      break;
    case '/':
      if (joint === Joint.Space && classOf(next) === LOWER) return pushMachineText(text, tokens, start, joint, LINK);
      break;
    case '{':
    case '$': {
      const placeholder = text[end] === '{' ? placeholderEnd(text, start) : 0;
      if (placeholder) return tokens.push(start, placeholder, Kind.Placeholder, joint);
    }
  }
  while (codeAt(text, end) === code) end++;
  // The last two of a run of braces may open a placeholder.
  if (text[start] === '{' && end - start > 2) end -= 2;
  const isRun = end - start > 1;
  return tokens.push(start, end, isMark(code) && !isRun ? Kind.Mark : Kind.Punctuation, joint, isRun ? -code : code);
}
