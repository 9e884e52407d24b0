import { textOfBase64 } from '../../unwrap/base64';
import { keyed, list, prefixed, type Rule } from '../rules';
import { backMatcher, lookBehind, matcher } from '../rules/matching';
import { captured } from './captured';
import { defineSecret, filler } from './define-secret';
import { isWordLike, looksGenerated, looksRandom } from './values';

/** An RSA key of 16,384 bits takes under 13 KB. */
const LONGEST_KEY = 16 * 1024;

const matchHeader = matcher(/ ?(?:[A-Z\d]{2,12} ){0,3}(?:PRIVATE|SECRET) KEY(?: BLOCK)? ?-{3,5}/);
const matchFooter = matcher(/-{3,5} ?END [A-Z\d ]{1,48}-{0,5}/);
/** A line break as it stands in a file, a JSON string, a quoted mail or a chain of string literals. */
const skipBreak = matcher(/(?:[\s"'`,>#]|\\{1,2}[nr]|\\(?=\s)|\+(?=\s)|<br ?\/?>){0,200}/);
const matchField = matcher(/(?:Proc-Type|DEK-Info|Version|Comment): [^\r\n\\]{1,120}/);
const matchLine = matcher(/(?:[A-Za-z\d+/=]|\\\/){1,16384}/);
const endsLine = matcher(/$|[\r\n"'\\.…]/);
const SHORTEST_FULL_LINE = 16;

/** The end of the last line of a key that has lost its footer, or `from` if no line follows. */
function endOfLines(text: string, from: number): number {
  let end = from;
  for (let at = from; at < from + LONGEST_KEY;) {
    const start = skipBreak(text, at);
    at = matchField(text, start);
    if (at >= 0) continue;
    at = matchLine(text, start);
    if (at < 0) break;
    if (at - start < SHORTEST_FULL_LINE) {
      const line = text.slice(start, at);
      return !isWordLike(line) && (endsLine(text, at) >= 0 || /^MI|=$/.test(line)) ? at : end;
    }
    end = at;
  }
  return end;
}

const armouredKey: Rule = {
  on: { literals: ['-----BEGIN', '---- BEGIN'] },
  find(search, start, end) {
    const { text } = search;
    const bodyStart = matchHeader(text, end);
    if (bodyStart < 0) return 0;
    const linesEnd = endOfLines(text, bodyStart);
    const body = text.slice(bodyStart, bodyStart + LONGEST_KEY);
    const dashes = body.indexOf('----');
    const footerEnd = dashes < 0 ? -1 : matchFooter(text, bodyStart + dashes);
    // A log may put its own prefix before each line.
    const hasBody = linesEnd > bodyStart || (footerEnd >= 0 && /[A-Za-z\d+/]{40}/.test(body.slice(0, dashes)));
    const isShortSample = footerEnd >= 0 && /^(?:\s|\\n){1,4}[A-Za-z\d+/=]{3,15}\.{0,3}(?:\s|\\n){1,4}-/.test(body);
    if (hasBody || isShortSample) search.report(start, Math.max(footerEnd, linesEnd), 0.99);
    return linesEnd;
  },
};

const matchLineStart = backMatcher(String.raw`(?<![A-Za-z\d+/])[A-Za-z\d+/]{0,76}`);
const matchBlock = matcher(
  /(?:[A-Za-z\d+/]{60,76}[ \t]{0,8}\r?\n[ \t]{0,40}(?=[A-Za-z\d+/=]{2,76}(?![^\s"'])))*[A-Za-z\d+/]*={0,2}/,
);
const startsLine = lookBehind(/(?:^|\n)[ \t]{0,40}/);
const followsHeader = lookBehind(/(?:BEGIN [A-Z\d ]{1,40}-{3,5}|\n[\w-]{2,40}: [^\n]{1,120}\r?\n)\s{1,44}/);
const matchOtherFooter = matcher(/\s{1,44}(?:=\S{4}\s{1,44})?-{3,5} ?END (?![A-Z\d ]{0,30}(?:PRIVATE|SECRET))/);
/** A DER sequence that starts with its version, as PKCS #1, PKCS #8 and SEC 1 have it; or OpenSSH's own format. */
const KEY_START = /^30(?:82....|81..|[2-7].)02010[01](?:02|30|04)|^6f70656e7373682d6b6579/;
/** A certificate or a public key starts with a second sequence. */
const PUBLIC_START = /^30(?:82....|81..|[2-7].)30/;
/** PEM has 64 characters in a line and OpenSSH 70. Mail, and so most other data, has 76. */
const KEY_LINE = /^(?![\da-f]{64})[A-Za-z\d+/]{64}(?:[A-Za-z\d+/]{6})?(?![A-Za-z\d+/=])/;

/** A key without its header, or some lines from its middle. Those of a certificate look the same, and are hidden too. */
const bareLines: Rule = {
  on: { longWord: SHORTEST_FULL_LINE },
  find(search, wordStart) {
    const { text } = search;
    const start = matchLineStart(text, wordStart);
    if (start < 0) return 0;
    const end = matchBlock(text, start);
    if (end - start < 60 || followsHeader(text, start)) return end;
    const block = text.slice(start, end);
    const opening = Buffer.from(block.slice(0, 16), 'base64').toString('hex');
    const isLines = KEY_LINE.test(block) && startsLine(text, start) && endsLine(text, end) >= 0 && looksRandom(block);
    if (KEY_START.test(opening)) search.report(start, end, 0.9);
    else if (isLines && !PUBLIC_START.test(opening) && matchOtherFooter(text, end) < 0 && !textOfBase64(block))
      search.report(start, end, 0.6);
    return end;
  },
};

/** RFC 7518: the private members of a JSON Web Key. */
const JWK_MEMBERS = list('d, p, q, dp, dq, qi, k');
const isKeyNumber = (value: string): boolean => /^[\w+/-]{22,}={0,2}$/.test(value) && looksRandom(value);
const matchMember = matcher(/["']?\s{0,4}:\s{0,4}["']|>/);
const matchNumber = matcher(/[\w+/-]{22,4096}={0,2}(?=["'<])/);

/** .NET writes the same numbers as XML. */
const jwkMember: Rule = {
  on: {
    literals: [
      ...JWK_MEMBERS.flatMap((name) => [`"${name}"`, `'${name}'`]),
      ...list('<D>, <P>, <Q>, <DP>, <DQ>, <InverseQ>'),
    ],
  },
  find(search, _start, end) {
    const { text } = search;
    const start = matchMember(text, end - 1);
    const valueEnd = start < 0 ? -1 : matchNumber(text, start);
    if (valueEnd > 0 && isKeyNumber(text.slice(start, valueEnd))) search.report(start, valueEnd, 0.8);
    return 0;
  },
};

const armour = (edge: string, kind: string): string => `-----${edge} ${kind} KEY-----`;
const [HEADER, FOOTER] = [armour('BEGIN', 'RSA PRIVATE'), armour('END', 'RSA PRIVATE')];

export const privateKey = defineSecret({
  name: 'private_key',
  prefix: 'pk',
  label: 'private key',
  description:
    'A PEM, OpenSSH, PGP, PuTTY, JWK or age private key of up to 16 KB, also when escaped, encoded, cut off or without its header.',
  listItem: /^(?:-{3,5}[A-Z\d ]+-{3,5}|.{1,8})\s*$/,
  rules: [
    armouredKey,
    bareLines,
    jwkMember,
    keyed({ keys: JWK_MEMBERS, exceptKeys: /^.{3}|\W|_/, accepts: isKeyNumber, maxLength: LONGEST_KEY }),
    prefixed({ prefixes: ['AGE-SECRET-KEY-1'], rest: /[A-Z\d]{20,}/, validate: looksGenerated }),
    captured(
      { literals: ['Private-Lines: '] },
      String.raw`\d{1,3}\s{1,2}((?:[A-Za-z\d+/]{64}\s{1,2}){0,250}[A-Za-z\d+/=]{4,64})(?!-)`,
    ),
  ],
  examples: [
    `It fails:\n«${HEADER}\n${filler(64)}\n${filler(10)}==\n${FOOTER}»\nWhy?`,
    `{"key": "«${HEADER}\\n${filler(64)}\\n${FOOTER}»\\n"}`,
    `«${HEADER}\n  ${filler(64)}\n  ${filler(11)}»\nThe rest is lost.`,
    `It ends in\n«${filler(64)}\n${filler(20)}»\n${FOOTER}`,
    `key = {"kty": "EC", "x": "${filler(43)}", "d": "«${filler(43, 'Wm9Xd4Tq7Rk2')}»"}`,
    { key: 'd', text: `«${filler(43)}»` },
  ],
  nearMisses: {
    [`${armour('BEGIN', 'PUBLIC')}\n${filler(64)}\n${armour('END', 'PUBLIC')}`]: 'a public key',
    [`The file starts with ${HEADER} and ends with ${FOOTER}.`]: 'no key between',
  },
});
