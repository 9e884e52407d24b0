import type { Escape, View } from './view';

export const EXACT_TOKEN = String.raw`\{\{[a-z][a-z\d_]{0,60}:[a-z\d]{1,12}_\d{1,7}\}\}`;
const TOKENS = new RegExp(EXACT_TOKEN, 'g');
const IS_TOKEN = new RegExp(`^${EXACT_TOKEN}$`);
export const isToken = (text: string): boolean => IS_TOKEN.test(text);

const TAIL = '%[89ab][\\da-f]';
const ESCAPE = new RegExp(`%[cd][\\da-f]${TAIL}|%e[\\da-f](?:${TAIL}){2}|%f[0-4](?:${TAIL}){3}|%[\\da-f]{2}|\\+`, 'gi');
const HARMLESS_URL = /^(?:(?:https?|ftp):\/\/|mailto:|tel:)/i;
// Browsers drop blanks and control characters before they read a scheme.
const MAY_END_SCHEME = /^[\w+.\-\0- ]*(?::|\{\{|$)/;
const LONGEST_SCHEME = 200;

export const percentEncode = (text: string): string =>
  Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');

/**
 * A web address may be hidden whole, and must then come back as one that works, so these stay escaped in it.
 * The exceptions are the `@` of an address that was escaped twice, and the plus of a phone number.
 */
const STRUCTURAL = /^%(?:2[36f]|3[abdf]|7c|25(?!40)|2b(?!\d(?:\d|%20|[+-]){4}))/i;
/** A link that passes through a redirector has its escapes escaped again. */
const ESCAPED_TWICE = /%25[\da-f]{2}/i;

/** A URL with its escapes undone. What is written into it cannot add a parameter or choose a scheme that runs. */
export function urlView(url: View, layers = 3): View {
  const query = url.text.search(/[?#]/);
  const schemeEnd = url.text.replace(TOKENS, (token) => 'x'.repeat(token.length)).search(/[:/?#]/);
  const inQuery = (offset: number): boolean => query >= 0 && offset > query;
  const isWebAddress = /^https?:/i.test(url.text);
  const isForm = !/^(?:mailto|tel|sms):/i.test(url.text);

  const escape: Escape = (text, at, source) => {
    if (isToken(text)) return text;
    if (inQuery(at.start)) return text.replace(/[^\w.~@*-]+/g, percentEncode);
    if (HARMLESS_URL.test(text)) return text.replace(/[^!#-;=?-[\]_a-z~]+/g, percentEncode);
    if (schemeEnd >= 0 && at.start > schemeEnd) return text.replace(/[^\w.~@*+:/()-]+/g, percentEncode);
    const escaped = text.replace(/[^\w.~@*+()-]+/g, percentEncode);
    const after = source.slice(at.end, at.end + LONGEST_SCHEME);
    const mayBeScheme = (after !== '' || at.start > 0) && MAY_END_SCHEME.test(after);
    return mayBeScheme ? escaped.replace(/^[^%]/, percentEncode) : escaped;
  };

  const view = url.decode(
    ESCAPE,
    ({ 0: found, index }) => {
      if (isWebAddress && STRUCTURAL.test(url.text.slice(index, index + 12))) return undefined;
      if (found !== '+') return Buffer.from(found.replaceAll('%', ''), 'hex').toString(found[3] ? 'utf8' : 'latin1');
      // In `?to=ada+news@example.com` the plus was meant as one.
      const inAddress = /^[\w.+-]*@/.test(url.text.slice(index, index + 64));
      return isForm && inQuery(index) && !inAddress && url.text[index - 1] !== '=' ? ' ' : undefined;
    },
    escape,
  );
  return layers > 1 && ESCAPED_TWICE.test(url.text) ? urlView(view, layers - 1) : view;
}
