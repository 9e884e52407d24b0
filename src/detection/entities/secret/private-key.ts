import { prefixed, type Rule } from '../rules';
import { matcher } from '../rules/matching';
import { captured } from './captured';
import { defineSecret, filler } from './define-secret';
import { isWordLike, looksGenerated } from './values';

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

const armour = (edge: string, kind: string): string => `-----${edge} ${kind} KEY-----`;
const [HEADER, FOOTER] = [armour('BEGIN', 'RSA PRIVATE'), armour('END', 'RSA PRIVATE')];

export const privateKey = defineSecret({
  name: 'private_key',
  prefix: 'pk',
  label: 'private key',
  description: 'A PEM, OpenSSH, PGP, PuTTY or age private key of up to 16 KB, also when escaped, encoded or cut off.',
  listItem: /^(?:-{3,5}[A-Z\d ]+-{3,5}|.{1,8})\s*$/,
  rules: [
    armouredKey,
    // Kubernetes encodes the whole PEM file once more.
    prefixed({
      prefixes: ['LS0tLS1CRUdJTi'],
      rest: /[A-Za-z\d+/]{40,}={0,2}/,
      validate: (value) => Buffer.from(value.slice(0, 64), 'base64').includes('PRIVATE'),
    }),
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
  ],
  nearMisses: {
    [`${armour('BEGIN', 'PUBLIC')}\n${filler(64)}\n${armour('END', 'PUBLIC')}`]: 'a public key',
    [`The file starts with ${HEADER} and ends with ${FOOTER}.`]: 'no key between',
  },
});
