import { isIP } from 'node:net';
import type { Piece } from '../../common/text/pieces';

/** Why a URL is refused. It never quotes the URL. */
export class UnsafeUrl extends Error {}

const WEB_SCHEME = /^(?:https?|wss?)$/i;
const MAX_AUTHORITY = 2048;

// Parsers take web URLs with any number of slashes, or none, and other URLs with two.
const URL_START = /(https?|wss?|ftp):[/\\]*|(file):[/\\]|(?<![a-z])([a-z][a-z\d+]{0,30}):\/\//gi;
const AUTHORITY = new RegExp(`[^\\s/?#]{0,${MAX_AUTHORITY}}`, 'y');
/** Up to a port, or to the punctuation of the text around it. */
const HOST_IN_TEXT = /^\[[^\]]*\]|^[^"'`<>()[\]{},;|*!$&:\\“”„’»«]*/;

const URL_KEY = /(?:url|(?<![a-z])uri|href|(?<![a-z])host|hostname|endpoint|webhook)s?$/;
/** These hold other things too: a postal address, a field of knowledge. */
const MAYBE_URL_KEY = /(?:address|addr|domain|link|origin|proxy|server|site|target|(?<![a-z])ip)(?:e?s)?$/;
const DOTTED_NAME =
  /^(?:localhost|[^\s/@]{1,253}[.。][^\s/@.]{1,63}|\[?[\da-f]{0,4}:[\da-f]{0,4}:[\da-f:.]{0,40}\]?)\.?(?:$|[:/])/i;
const HOST_WITH_PORT_OR_PATH =
  /^(?:(?:[\w.-]{1,253}\.)?localhost\.?|\d{1,3}(?:\.\d{1,3}){3}|\[[\da-f:.]{2,45}\])(?::\d|\/(?!\d{1,3}$))\S*$/i;

const hostnameOf = (url: string): string | undefined => (URL.canParse(url) ? new URL(url).hostname : undefined);

function readableHost(url: string): string {
  const hostname = hostnameOf(url);
  if (hostname === undefined) throw new UnsafeUrl('a URL whose host cannot be read');
  return hostname;
}

function* hostsInText(text: string): Generator<string> {
  for (const match of text.matchAll(URL_START)) {
    const scheme = match[1] ?? match[2] ?? match[3]!;
    AUTHORITY.lastIndex = match.index + match[0].length;
    const authority = AUTHORITY.exec(text)![0];
    if (authority === '' && !/[/\\]/.test(match[0])) continue;
    if (!WEB_SCHEME.test(scheme)) throw new UnsafeUrl('a URL whose scheme is not http, https, ws or wss');
    // Parsers disagree on which host these name.
    if (
      authority.length === MAX_AUTHORITY ||
      /[\\@]/.test(authority.slice(0, Math.max(0, authority.lastIndexOf('@'))))
    ) {
      throw new UnsafeUrl('a URL whose host is ambiguous');
    }
    const host = HOST_IN_TEXT.exec(authority.slice(authority.lastIndexOf('@') + 1))![0];
    if (/[^.]/.test(host)) yield readableHost(`http://${host}`);
  }
}

function isBareHost(value: string, key = ''): boolean {
  // A path has no host, but `//host` has.
  if (value === '' || /^(?:[/\\](?![/\\])|\.{1,2}\/|[?#])/.test(value)) return false;
  const words = key.replace(/([a-z])(?=[A-Z])/g, '$1_').toLowerCase();
  const plain = value.normalize('NFKC');
  return (
    URL_KEY.test(words) ||
    (MAYBE_URL_KEY.test(words) && DOTTED_NAME.test(plain) && !/\s/.test(plain)) ||
    HOST_WITH_PORT_OR_PATH.test(plain)
  );
}

/** Every host that a string names, as the URL standard spells it: `0x7f.1` comes out as `127.0.0.1`. */
export function* namedHosts({ text, key, leaf }: Piece): Generator<string> {
  yield* hostsInText(text);
  // A parser drops these from a URL before it reads it.
  const value = text
    .replace(/[\t\n\r]/g, '')
    .replace(/^[\0- ]+/, '')
    .trimEnd();
  if (/^(?:(?:https?|wss?|ftp):|file:\S|[a-z][a-z\d+]{0,30}:\/\/)/i.test(value)) {
    if (!WEB_SCHEME.test(value.slice(0, value.indexOf(':'))))
      throw new UnsafeUrl('a URL whose scheme is not http, https, ws or wss');
    const hostname = hostnameOf(value);
    if (hostname !== undefined) yield hostname;
  } else if (leaf?.kind !== 'key' && isBareHost(value, key)) {
    const url = `http://${isIP(value) === 6 ? `[${value}]` : value}`;
    yield readableHost(url);
    yield* hostsInText(url);
  }
}
