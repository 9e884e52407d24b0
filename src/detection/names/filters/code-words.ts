import { wordsOf } from '../../../common/text/words';
import type { Finding } from '../../detector';
import { flagsOf, isCommonWord } from '../lexicon';
import { ANY_NAME, COMMON_WORD, GIVEN, POPULAR_GIVEN, POPULAR_NAME } from '../lexicon/flags';
import { matchesAt } from '../rules/word';

/** Formats, protocols and measures. As initials, they may still stand for a person. */
const ACRONYMS = new Set(
  wordsOf(`ABI ACL AES API ARR ASCII AST BOM CDN CJS CLI CNI CORS CPU CRM CRUD CSRF CSS CSV CVC CVE CVV DHCP DNS DOM DSN
    EBITDA ERP ESM FAQ FTP GDP GDPR GPU GUI HIPAA HMAC HTML HTTP HTTPS IDE IMAP IPC JDBC JIT JSON JSX JVM JWT KPI KYC LDAP
    LLM MFA MIME MRR NDA NLP OAUTH OCR OIDC OKR ORM PDF PEM PII PNG POSIX REPL RFC ROI RPC SAML SDK SEO SKU SLA SMTP SQL SSD
    SSH SSL SSO SVG TCP TLS TOML TTL UDP URI URL USB UTF UUID VAT VPC VPN WASM XML XSS YAML`),
);

/** Languages and tools. One that is also a name, such as Django, Julia or Jenkins, does not belong here. */
const SOFTWARE = new Set(
  wordsOf(`angular angularjs ansible bash commonjs cython deno dependabot dockerfile ecmascript eslint fastapi fastify golang
    gradle graphql javascript jest jquery jsdoc junit jupyter kotlin kubectl kubernetes linux makefile markdown matplotlib
    mypy mysql nginx nodejs npm numpy openapi openssl pnpm postgres postgresql powershell pydantic pypi pytest pytorch
    redis regex scipy semver sqlite tensorflow terraform typescript unicode vite vitest webassembly webpack websocket`),
);

export const isAcronym = (word: string): boolean => ACRONYMS.has(word.toUpperCase());

export const isSoftware = (word: string): boolean => SOFTWARE.has(word.toLowerCase());

// The tagger takes an unknown word for a name, and code is full of them. A frequent name is never taken back.

/** How far a line is read on each side. */
const REACH = 160;
const LONGEST_FINDING = 60;
const BETWEEN_WORDS = /[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;

const KEYWORD =
  'const|let|var|def|async|function|func|fn|class|interface|type|export|public|private|static|return|raise|throw|assert|(?:el)?if|for|while';
/** A line that no sentence or log record looks like. */
const STATEMENT = new RegExp(
  String.raw`^\s*(?:(?:${KEYWORD})\b.*(?:\w[(\[<]| [=!]?== | = |\{$)|class \w+:$|import (?:[\w.]+(?: as \w+)?$|.* from ['"])` +
    String.raw`|from [\w.]+ import |(?:self|this)\.\w|[\w.]+(?:: [\w.[\], |]+)? = [\w.]*[([{]|(?=.*(?:\);|\) \{)$).*\w\()`,
);
/** A member of a list or a typed parameter, on an indented line of its own. */
const MEMBER = /^(?: {2,}|\t+)(?:[a-z_]\w*\??: )?(?:[A-Z][a-z]*){2,6}(?:[[<].*)?[,;]$/;
const OPENS_TEXT = /#|\/\/|\/\*|^\s*\*|["'`]/;
const CALLED = /\((?:\)|['"{[]|[a-z_]\w*[=,.])|\[[A-Z]\w*[\],[]/y;
const AS_KEY = /(?<=(?:^|\n)[ \t]{0,40}(?:- )?)[a-z][a-z-]{1,30}:(?:\r?\n[ \t]| #)/y;
const UNDER_NAME_KEY = /(?<=(?:^|\n)[ \t]{0,40}(?:- )?name: ["']?)/y;
const CAMEL_CASE = /^(?!Ma?c|Fitz|[DL][aeiu][A-Z]|V[ao]n|[AE]l[A-Z]|St[A-Z])[A-Z]+[a-z]*[A-Z][a-z]+$/;

function isListedName(word: string): boolean {
  const flags = word.length < 3 ? 0 : flagsOf(word);
  return (flags & (flags & COMMON_WORD ? POPULAR_NAME : ANY_NAME)) !== 0;
}

/** Whether the word is an identifier of a statement. In a string or comment, it may be anything. */
function isIdentifier(text: string, { start, end }: Finding): boolean {
  const near = text.slice(Math.max(0, start - REACH), start);
  const before = near.slice(near.lastIndexOf('\n') + 1);
  // Further back, a string may have been opened.
  if (before.length === REACH) return false;
  const line = before + /^.*/.exec(text.slice(start, end + REACH))![0];
  return !OPENS_TEXT.test(before) && (STATEMENT.test(line) || MEMBER.test(line));
}

/** "Lock Threads" or "db-creds", where a program's `name` may be that of anything. */
function isNameOfStep(written: string, words: readonly string[]): boolean {
  if (flagsOf(words[0]!) & GIVEN && /^\p{Lu}\p{Ll}/u.test(written)) return false;
  const isTerm = (word: string): boolean => isCommonWord(word) || isSoftware(word) || isAcronym(word) || word === 'CI';
  return words.every(isTerm) || /^(?:[a-z]{1,2}-[a-z-]+|[a-z-]+-[a-z]{1,2})$/.test(written) || words.some(isSoftware);
}

/** Whether what the tagger took for a person or a company is a word of code or configuration. */
export function isCodeWord(text: string, name: Finding, key: string | undefined): boolean {
  const { type, start, end } = name;
  if (type === 'location' || end - start > LONGEST_FINDING) return false;
  const written = text.slice(start, end);
  const isOneWord = !written.includes(' ');
  const isUnderName = (key === 'name' && written === text) || matchesAt(UNDER_NAME_KEY, text, start);
  if (!isOneWord && !isUnderName) return false;
  if (isSoftware(written)) return true;
  const words = written.split(BETWEEN_WORDS).filter(Boolean);
  if (words.length === 0 || flagsOf(written) & POPULAR_NAME || flagsOf(words[0]!) & POPULAR_GIVEN) return false;
  if (isOneWord && isIdentifier(text, name)) return true;
  if (isListedName(written) || words.some(isListedName)) return false;
  if (isUnderName && type === 'person' && isNameOfStep(written, words)) return true;
  if (!isOneWord) return false;
  // Many a company is written so.
  if (type === 'person' && CAMEL_CASE.test(written) && isCommonWord(words.at(-1)!)) return true;
  return matchesAt(CALLED, text, end) || matchesAt(AS_KEY, text, start);
}
