import { anyOf, list, type Rule } from '../rules';
import { backMatcher, codeAt, codesOf, isAlphanumeric, LETTERS, lookBehind, matcher } from '../rules/matching';
import { BARE_LOGIN } from '../secret/captured';

const LETTER = `${LETTERS}Ͱ-ԯ`;
const LABEL = `[${LETTER}0-9][${LETTER}0-9_-]{0,62}`;
const IDEOGRAPH = String.raw`[\u3040-\u9fff]`;
const PROVIDER = anyOf('gmail, googlemail, yahoo, hotmail, outlook, icloud, aol, gmx, protonmail, proton, yandex');
const COMMON_TLD = anyOf(
  'com, org, net, edu, gov, info, io, co, uk, de, fr, es, it, nl, ch, at, be, ca, au, eu, us, me',
);
/** RFC 5321 allows 64, but a longer name is better hidden than cut. */
const LONGEST_LOCAL_PART = 128;

const isWordCharacter = (code: number): boolean =>
  isAlphanumeric(code) || (code >= 0xc0 && code < 0x530 && code !== 0xd7) || (code >= 0x1e00 && code < 0x1f00);
const LOCAL_PUNCTUATION = codesOf("._%+-'");
/** The end of an escape that stands before the name: `\n` or `\u003c` in JSON, `%3D` in a URL. */
const LEADING_ESCAPE = /^\\(?:[nrt]|u[\da-f]{4})|^.*%(?!2[be]|5f|[c-d89ab][\da-f])[\da-f]{2}/i;
/** A quoted name, or one in Chinese or Japanese, where no space shows its start. */
const matchUnusualName = backMatcher(String.raw`"[\w .]{1,64}"|${IDEOGRAPH}{1,4}`);

/** The "r&" of "r&d@…", but not the end of a query's value or of another address. */
const matchBeforeAmpersand = backMatcher(String.raw`(?<=^|[\s<>("',;:])[${LETTER}0-9][${LETTER}\w.+&-]{0,40}&`);

function localPartStart(text: string, at: number): number {
  let start = at;
  let hasPercent = false;
  for (let code = codeAt(text, start - 1); at - start < LONGEST_LOCAL_PART; code = codeAt(text, --start - 1)) {
    if (!isWordCharacter(code) && !LOCAL_PUNCTUATION.has(code)) break;
    if (code === 46 && codeAt(text, start - 2) === 46 && codeAt(text, start - 3) === 46) break;
    hasPercent ||= code === 37;
  }
  if (start === at) return matchUnusualName(text, at);
  if (codeAt(text, start - 1) === 38) {
    const earlier = matchBeforeAmpersand(text, start);
    if (earlier >= 0) return earlier;
  }
  const escaped = codeAt(text, start - 1) === 92;
  if (escaped || hasPercent) {
    const from = escaped ? start - 1 : start;
    start = Math.max(start, from + (LEADING_ESCAPE.exec(text.slice(from, at))?.[0].length ?? 0));
  }
  while (start < at && !isWordCharacter(text.charCodeAt(start))) start++;
  return start < at ? start : -1;
}

const DOT = String.raw`(?:\.|%2[Ee]|&#46;|&#x2[Ee];|\.\r?\n(?=(?:com|org|net|edu|gov)\b)|\[\.\])`;
/** A capitalised word after a common ending starts the next sentence: "…@example.com.Thanks". */
const matchDomain = matcher(
  String.raw`(?:\r?\n|(?<=[._][a-z]{2,30}@) )?(?:(?:${LABEL}\.){1,8}?${COMMON_TLD}(?=\.[A-Z][a-z]{2})|(?!\d+\.[\dx]\b|\d+\.\d)(?:${LABEL}${DOT}){1,8}` +
    String.raw`(?:xn--[a-z\d-]{2,30}|[${LETTER}]{2,24})(?![${LETTER}])(?:(?!\()|(?<=\.${COMMON_TLD}))|${PROVIDER}\b(?:,com\b)?|${IDEOGRAPH}{1,8}\.(?:公司|中国|网络|广告|みんな|コム|jp|cn|com)|\[\d{1,3}(?:\.\d{1,3}){3}\])`,
);
const endsInFileType = lookBehind(/\.(?:png|jpe?g|gif|svg|webp|avif|ico|[cm]?js|tsx?|css|json|service|tgz)/);
/** RFC 4251 names an algorithm or an extension of SSH as an address is written. */
const SSH_NAME =
  /^[\w-]+@(?:openssh\.(?:com|org)|libssh\.org)$|^[a-z\d-]*(?:sha2?-?\d{3}|aes\d{3}|25519|hmac-|-(?:cbc|ctr|gcm)@)/;
const isInUrlAuthority = lookBehind(/:\/\/[^\s/:,;?&=|]{0,128}(?::(?:(?![?&;]\w{1,30}=)[^\s/]){0,256})?/);
const matchBareLogin = matcher(BARE_LOGIN);
const opensUrlAuthority = lookBehind(/:\/\//);
/** A URL's user ends at a password or at the `@` before the host. */
const matchRestOfLogin = matcher(/(?::(?!\d{1,5}[/?#,])[^\s"]{0,256}?)?@/);

/** An address with its `@`, plain or encoded. */
export const writtenEmail: Rule = {
  on: { literals: ['@', '%40', '%2540', '&#64;', '&#064;', '&#x40;', '&commat;', '(a)', '\\u0040', '\\@'] },
  find(search, at, domain) {
    const { text } = search;
    const end =
      isWordCharacter(codeAt(text, domain + 1)) || codeAt(text, domain + 2) > 32 ? matchDomain(text, domain) : -1;
    let start = end < 0 ? -1 : localPartStart(text, at);
    // SQL and Python put a letter before a string, which looks like the O of O'Neill.
    if (text[end] === "'" && /^[NEbfru]'/.test(text.slice(start, at))) start += 2;
    if (start < 0 || endsInFileType(text, end) || SSH_NAME.test(text.slice(start, end))) return 0;
    const isGitRemote = at - start === 3 && text.startsWith('git', start);
    // "mailto:" has no slashes. After those, what precedes the host looks like an address, but only a whole user is one.
    const isUser = opensUrlAuthority(text, start) && matchRestOfLogin(text, end) > 0;
    const isLogin = isInUrlAuthority(text, start) || matchBareLogin(text, domain) >= 0;
    if (!isGitRemote && (isUser || !isLogin)) search.report(start, end, 0.95);
    return end;
  },
};

const REFERENCE = String.raw`&#(?:\d{2,3}|x[\da-f]{2});`;
const matchEncodedName = backMatcher(String.raw`(?:[\w.]{0,8}${REFERENCE}){1,64}`, 'i');
const matchEncodedDomain = matcher(String.raw`(?:[\w.-]{0,8}${REFERENCE}){3,64}[a-z]{0,8}`, 'i');

/** An address whose letters too are HTML character references, as pages write it against harvesters. */
export const encodedEmail: Rule = {
  on: { literals: ['&#64;', '&#064;', '&#x40;'] },
  find(search, at, domain) {
    const end = matchEncodedDomain(search.text, domain);
    const start = end < 0 ? -1 : matchEncodedName(search.text, at);
    if (start >= 0) search.report(start, end, 0.8);
    return Math.max(0, end);
  },
};

const DOT_WORD = anyOf(String.raw`dot, punkt, point(?= (?:com|fr|org|net)\b| ?[\])]), punto, punt`);
const SPELLED_DOT = String.raw`(?: ?[[({<] ?(?:${DOT_WORD}|\.) ?[\])}>] ?|[ _-]${DOT_WORD}[ _-]| \. )`;
const ANY_DOT = String.raw`(?:${SPELLED_DOT}|\.)`;
const NAME = `[${LETTER}0-9][${LETTER}0-9_+'-]{0,40}`;

const matchSpelledName = backMatcher(
  String.raw`(?<![${LETTER}0-9])${NAME}(?:(?:${ANY_DOT}| (?:underscore|dash|hyphen|plus) )${NAME}){0,4}(?: ?[[({<] ?|[ _-])`,
  'i',
);
const matchSpelledDomain = matcher(
  String.raw`(?: ?[\])}>] ?|[ _-])(?!the |a )(?:${LABEL}${ANY_DOT}){1,4}[a-z]{2,12}(?![${LETTER}0-9/(@])`,
  'i',
);
const HAS_SPELLED_DOT = new RegExp(`${SPELLED_DOT}(?:${COMMON_TLD}|[a-z]{2})$|[[({<]`, 'i');
const AT_PROVIDER = new RegExp(`^ ${PROVIDER}\\b`, 'i');
const ENDS_IN_COMMON_TLD = new RegExp(`\\.${COMMON_TLD}$`, 'i');
const ORDINARY_WORD = new RegExp(
  `^${anyOf(`
    me, us, it, him, her, them, you, is, are, was, be, look, looks, looking, work, works, worked, working, available, online
    found, here, there, more, out, up, in, account, email, mail, address, site, website, page, hosted, live, shop`)} $`,
  'i',
);
const followsEmailLabel = lookBehind(
  /(?:mail(?: address)?(?: is| lautet| est| es|:)|(?:me|us|him|her) (?:at|on)|write to) /i,
);

function spelledConfidence(text: string, start: number, name: string, domain: string, symbol: boolean): number {
  if (/[[({<] ?$/.test(name)) return 0.9;
  if (ORDINARY_WORD.test(name)) return 0;
  if (HAS_SPELLED_DOT.test(domain) || AT_PROVIDER.test(domain)) return 0.8;
  if (!ENDS_IN_COMMON_TLD.test(domain)) return 0;
  return followsEmailLabel(text, start) || (name.endsWith(' ') && /[a-z][._][a-z]/i.test(name))
    ? 0.7
    : symbol
      ? 0.5
      : 0;
}

/** An address that is disguised or read out: "jo [at] example [dot] org", "jo at example dot com". */
export const spelledEmail: Rule = {
  on: { words: list('at, arroba, arobase, chiocciola, apenstaartje'), literals: ['@'] },
  find(search, at, atEnd) {
    const { text } = search;
    const end = codeAt(text, atEnd) === 64 ? -1 : matchSpelledDomain(text, atEnd);
    const start = end < 0 ? -1 : matchSpelledName(text, at);
    if (start < 0) return 0;
    const [name, domain] = [text.slice(start, at), text.slice(atEnd, end)];
    search.report(start, end, spelledConfidence(text, start, name, domain, atEnd - at === 1));
    return 0;
  },
};

const SPELLED_AT = / ?[[({<] ?(?:at|@) ?[\])}>] ?| (?:at|@) |%40|&#0?64;/;
const SPELLED_DOTS = new RegExp(SPELLED_DOT, 'g');

export const canonicalEmail = (value: string): string =>
  value.toLowerCase().replace(SPELLED_DOTS, '.').replace(SPELLED_AT, '@');
