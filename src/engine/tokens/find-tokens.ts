import type { Span } from '../../common';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import { nameInToken, parseTokenId, tokenId, writeToken } from './token';

/** Text that is, or may be meant as, a token. */
export interface TokenMatch extends Span {
  /** As the session would spell it. */
  readonly id: string;
  /** Absent if it was dropped. */
  readonly type?: string;
  /** A `subscript` would count as altered, were it not for the name right before it, as in `row[p_001]`. */
  readonly form: 'exact' | 'altered' | 'subscript' | 'code';
}

const OPEN_BRACE = String.raw`\\?\{|%7b|&#0?123;|&#x7b;|&l(?:brace|cub);|｛`;
const CLOSE_BRACE = String.raw`\\?\}|%7d|&#0?125;|&#x7d;|&r(?:brace|cub);|｝`;
const OPEN_SQUARE = String.raw`\\?\[|%5b|&#0?91;|&#x5b;|&l(?:brack|sqb);`;
const CLOSE_SQUARE = String.raw`\\?\]|%5d|&#0?93;|&#x5d;|&r(?:brack|sqb);`;
const UNDERSCORE = String.raw`\\?_|%5f|&#0?95;|&#x5f;|&lowbar;`;
const COLON = String.raw`\\?:|%3a|&#0?58;|&#x3a;|&colon;|：`;
const SPACE = String.raw`(?:\s|%20|&nbsp;){0,3}`;

// Seven digits are more than a session can use, and too few to smuggle a card or phone number past detection.
const ID = String.raw`([a-z][a-z\d]{0,11}) ?(?:${UNDERSCORE}) ?(\d{1,7})`;
const TYPE = String.raw`([a-z][a-z\d]{0,30}(?:(?:${UNDERSCORE}|[ -])[a-z\d]{1,30}){0,6})`;

// A doubled bracket must be spelt the same twice, so an exact token never takes in the `\` or `[` before it.
const TOKEN = new RegExp(
  `((${OPEN_BRACE})|${OPEN_SQUARE})( ?\\1)?${SPACE}(?:${TYPE}${SPACE}(?:${COLON})(${SPACE}))?${ID}${SPACE}` +
    `((${CLOSE_BRACE})|${CLOSE_SQUARE})( ?\\8)?`,
  'gi',
);
const ID_TAIL = new RegExp(`(?:${UNDERSCORE}) ?\\d`, 'i');
const TYPE_SEPARATORS = new RegExp(`${UNDERSCORE}|[ -]`, 'gi');
const ENDS_AN_EXPRESSION = /[\w$)\]]/;

/** Finds tokens as they were issued, and as models alter them. It knows no session and resolves nothing. */
export function findTokens(text: string): TokenMatch[] {
  const matches: TokenMatch[] = [];
  if (!ID_TAIL.test(text)) return matches;
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const [whole, , brace, doubled, typeText, spaceAfterColon, prefix, digits, , closingBrace, secondCloser] = match;
    if (Boolean(brace) !== Boolean(closingBrace)) continue;
    const start = match.index;
    // After a single opening bracket, a second closing one belongs to the text around.
    const end = start + whole.length - (doubled ? 0 : (secondCloser?.length ?? 0));
    const type = typeText?.replace(TYPE_SEPARATORS, '_').toLowerCase();
    const padded = digits!.length >= 3;
    // Models drop zeros but do not add them: `e_0010` is not `e_010`.
    const id = padded ? `${prefix!.toLowerCase()}_${digits!}` : tokenId(prefix!.toLowerCase(), Number(digits));

    let form: TokenMatch['form'] = 'altered';
    if (type && whole === writeToken(type, id)) form = 'exact';
    else if (!brace || !doubled) {
      if (!padded && (!type || spaceAfterColon !== '')) form = 'code';
      else if (!(padded && type) && ENDS_AN_EXPRESSION.test(text[start - 1] ?? '')) form = 'subscript';
    }
    matches.push({ start, end, id, type, form });
  }
  return matches;
}

const LONGEST_OPEN_TOKEN = 340;
const OPEN_TOKEN = new RegExp(
  String.raw`(?:(?:${OPEN_BRACE}|${OPEN_SQUARE}) ?){1,2}\s{0,3}(?:[a-z\\%&][\w\s:\\%&#;：-]{0,300}(?:[}\]｝] ?\\?)?)?$` +
    String.raw`|(?:\\|%[57]?|&#?\w{0,6})$`,
  'i',
);

/** A cheap test that rules out nearly all prose. */
export const mayHoldToken = (text: string): boolean => /[{[%&｛\\]/.test(text);

/** Where the end of a text may be the beginning of a token; its length if it cannot. */
export function openTokenStart(text: string): number {
  const tail = text.slice(-LONGEST_OPEN_TOKEN);
  const open = mayHoldToken(tail) ? OPEN_TOKEN.exec(tail) : null;
  return text.length - (open?.[0].length ?? 0);
}

/** Reads a field that names one token: `{{email:e_001}}`, `email:e_001` or `e_001`. */
export function readOneToken(field: string): TokenMatch | undefined {
  const written = field.startsWith('{{') ? field : `{{${field}}}`;
  const [token] = findTokens(written);
  return token?.start === 0 && token.end === written.length ? token : undefined;
}

const WITHOUT_ID = /\{\{ ?([a-z][a-z\d_]{0,40})(?::(?![a-z\d]+_\d+ ?\})\w{0,20})? ?\}\}/gi;

/** Finds what a model made up in the shape of a token, such as `{{email}}` or `{{email:unknown}}`. */
export function findTokensWithoutId(text: string): (Span & { text: string; type: string })[] {
  if (!text.includes('}}')) return [];
  return Array.from(text.matchAll(WITHOUT_ID), ({ 0: whole, 1: type, index: start }) => ({
    start,
    end: start + whole.length,
    text: whole,
    type: type!.toLowerCase(),
  }));
}

/**
 * Whether some session could have issued exactly this text. Only such text is kept from detection,
 * so that `{{julia:schneider_1}}` is no way past it.
 */
export function couldBeIssued({ form, type, id }: TokenMatch, types: TypeRegistry): boolean {
  if (form !== 'exact') return false;
  const { prefix } = parseTokenId(id);
  if (types.get(type!)?.prefix === prefix) return true;
  const custom = `custom:${type!}`;
  return nameInToken(custom, id) === type && (prefix === 'x' || types.get(custom)?.prefix === prefix);
}

/** Whether a token may call a type so. */
export const isTypeName = (written: string, types: TypeRegistry): boolean =>
  written === 'custom' || (types.get(written) ?? types.get(`custom:${written}`)) !== undefined;
