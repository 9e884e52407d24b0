import { prefixed, type Rule } from '../rules';
import { matcher } from '../rules/matching';
import { assigned, generated } from './assigned';
import { BARE_LOGIN, captured } from './captured';
import { defineSecret, filler, hexFiller } from './define-secret';
import { isPlaceholder, isUuid, JUDGED_LENGTH, looksGenerated } from './values';

const base64 = (text: string): string => Buffer.from(text).toString('base64');

const TOKEN68 = String.raw`[\w~+/|:%-][\w.~+/|:%-]{0,8191}(?<![.:])={0,2}`;

export const bearerToken = defineSecret({
  name: 'bearer_token',
  prefix: 'bt',
  label: 'bearer token',
  description: 'The token of an Authorization header. The name of the scheme stays visible.',
  rules: [
    captured(
      { words: ['bearer'] },
      String.raw`(?: [Tt]oken(?: is)?)?:? {1,4}(?=[\w.~+/|-]{0,60}(?:\d|[a-z][A-Z](?![a-z]{2}))|[a-z]{20})(?=\S{6})(${TOKEN68})(?!\()`,
    ),
    captured(
      { words: ['authorization'] },
      String.raw`\\?["']?\]? ?[:=,] ?\\?["'\x60]?(?:[Bb]earer|BEARER|[Tt]oken|Bot|Api-?[Kk]ey|SSWS|OAuth|Negotiate|NTLM|(?!Basic)[\w-]{2,20}(?= [\w+/-]{20})) (?!token\b|oauth_)(?=[^\s"']{4})(${TOKEN68})`,
    ),
  ],
  examples: [
    `Authorization: Bearer «${filler(32)}»`,
    `use bearer «${hexFiller(12)}».`,
    'Authorization: Token «opensesame»',
  ],
  nearMisses: { 'Authorization: Bearer YOUR_TOKEN': 'a placeholder', 'the bearer of bad news': 'prose' },
});

const matchBasic = matcher(/ {1,4}[A-Za-z\d+/]{6,2048}={0,2}/);

export const basicCredentials = defineSecret({
  name: 'basic_credentials',
  prefix: 'bas',
  label: 'credentials',
  description: 'The encoded user name and password of HTTP Basic authentication.',
  rules: [
    captured({ words: ['basic'] }, String.raw` {1,4}([A-Za-z\d+/]{6,2048}={0,2})`, (text, at) => {
      const encoded = text.slice(at + 5, Math.max(0, matchBasic(text, at + 5)));
      const decoded = Buffer.from(encoded, 'base64').toString();
      return (
        /^[ -~\xa0-\u024f]{2}[ -9;-~\xa0-\u024f]*:[ -~\xa0-\u024f]*\n?$/.test(decoded) ||
        (encoded.length > 16 && looksGenerated(encoded))
      );
    }),
  ],
  examples: [`Authorization: Basic «${base64('reports:blue-7')}»`],
  nearMisses: { 'Basic authentication is off': 'prose' },
});

export const jwt = defineSecret({
  name: 'jwt',
  prefix: 'jwt',
  label: 'JSON Web Token',
  description: 'A signed or encrypted JSON Web Token, whole or cut off.',
  rules: [
    prefixed({
      prefixes: ['eyJ', 'eyAi', 'ewog'],
      rest: /[\w-]{5,}={0,2}(?:\.{1,2}[\w+/-]{2,}={0,2}){0,4}/,
      validate: (value) => value.includes('.') || value.startsWith('eyJhbGci'),
      confidence: 0.88,
    }),
  ],
  examples: [`#id_token=«${base64('{"alg":"HS256"}')}.${base64('{"sub":"u4471"}')}.${filler(43)}» and then`],
  nearMisses: { [base64('{"page":2,"size":50}')]: 'encoded JSON' },
});

const SESSION_NAME = /sess|sid|auth|token|jwt|csrf|xsrf|remember|login/i;
const matchHeaderColon = matcher(/["']? ?[:=] ?["']?| ["']/);
const COOKIE = / ?([\w.%[\]-]{1,80})="?([^\s;"'\\]{0,4096})"?(?:;|(?!\w))| ?(?:Secure|HttpOnly);/iy;

const cookieHeader: Rule = {
  on: { words: ['cookie', 'cookies'] },
  find(search, _start, end) {
    let at = matchHeaderColon(search.text, end);
    for (COOKIE.lastIndex = at; at >= 0; at = COOKIE.lastIndex) {
      const cookie = COOKIE.exec(search.text);
      if (!cookie) break;
      const [pair, name = '', value = ''] = cookie;
      const isSecret = SESSION_NAME.test(name) ? value.length >= 6 : value.length >= 16 && looksGenerated(value);
      const start = at + pair.lastIndexOf(value);
      if (isSecret && !isPlaceholder(value.slice(0, JUDGED_LENGTH))) search.report(start, start + value.length, 0.85);
    }
    return Math.max(at, 0);
  },
};

export const sessionCookie = defineSecret({
  name: 'session_cookie',
  prefix: 'ck',
  label: 'session cookie',
  description: 'A session ID, or a cookie that may sign its holder in.',
  rules: [
    cookieHeader,
    assigned({
      names:
        'session, session id, session token, session key, j session id, php sess id, sess id, sid, cookie, csrf, xsrf',
      // Logs are full of sessions named by UUID, which sign nobody in.
      judge: (value, assignment, text) =>
        isUuid(value) || /=[^=]/.test(value) || assignment.link === 'beside'
          ? -1
          : generated(16)(value, assignment, text),
      confidence: 0.78,
    }),
  ],
  examples: [`Cookie: theme=dark; sid=«${filler(12)}»; lang=en`, `;JSESSIONID=«${hexFiller(32)}»`],
  nearMisses: { 'Set-Cookie: theme=dark; Path=/; Max-Age=31536000': 'a preference' },
});

const TOKEN_AS_USER = String.raw`([\w~+=%-]{16,256})(?=@)`;
const matchTokenAsUser = matcher(TOKEN_AS_USER);

export const connectionPassword = defineSecret({
  name: 'connection_password',
  prefix: 'cpw',
  label: 'password',
  description: 'The password in a URL or a database connection string. The rest of it stays visible.',
  rules: [
    // People leave `@`, `/` and `#` unescaped, so the password runs to the last `@` before a host.
    captured(
      { literals: ['://'] },
      String.raw`(?:[^\s:/"'<>]|'(?=[A-Za-z])){0,128}:(?!\d{1,5}[/?#,]|//)((?:[^\s"@:]|:(?!//)){1,256}(?:@(?:[^\s"@/?,:]{0,64}|[^\s"@.=,:]{1,32})){0,3})@(?=[\w[$<{%/])`,
    ),
    captured({ literals: ['://'] }, TOKEN_AS_USER, (text, at) =>
      looksGenerated(text.slice(at + 3, Math.max(0, matchTokenAsUser(text, at + 3)))),
    ),
    captured({ literals: ['@'] }, BARE_LOGIN),
    captured(
      { literals: ['@tcp(', '@unix('] },
      String.raw`(?<=(?:^|[\s"'=\x60])[\w.-]{1,64}:([^\s"']{1,128})@\w{3,4}\()`,
    ),
    captured({ literals: ['jdbc:oracle:thin:'] }, String.raw`\w{1,64}/([^\s@]{1,128})@`),
  ],
  examples: [
    `postgres://app:«${filler(8)}@#»@db:5432/orders`,
    `redis://:«${filler(10)}»@cache:6379`,
    `smtps://o'neill@example.org:«${filler(9)}»@smtp.example.org:465`,
    `redis://«${filler(24)}»@cache:6379`,
    'jo@example.org:«Wren4-gate»@smtp.example.org and jo:«Wren5-gate»@proxy.example.org:8080',
    `app:«${filler(9)}»@tcp(db:3306)/shop`,
  ],
  nearMisses: {
    'postgres://app:${DB_PASSWORD}@db/orders': 'a placeholder',
    'http://localhost:8080/users/@me': 'a port',
    'cc:Jo.Ann1985@example.org, jo@example.org:al.1985@example.org': 'email addresses',
  },
});

export const passwordHash = defineSecret({
  name: 'password_hash',
  prefix: 'pwh',
  label: 'password hash',
  description: 'A bcrypt, Argon2, PBKDF2 or crypt hash, from which a password can be guessed.',
  rules: [
    prefixed({
      prefixes: ['$2a$', '$2b$', '$2y$', '$argon2', '$scrypt$', '$apr1$', '$1$', '$5$', '$6$', '$y$', 'pbkdf2_sha256$'],
      rest: /[\w./+=,$]{24,}/,
      validate: looksGenerated,
    }),
    // LDAP and htpasswd name the scheme in braces.
    prefixed({
      prefixes: ['{SSHA}', '{SHA}', '{SSHA256}', '{SSHA512}', '{MD5}', '{SMD5}'],
      rest: /[A-Za-z\d+/]{20,}={0,2}/,
    }),
  ],
  examples: [`root:«$6$${filler(8)}$${filler(86)}»:19700`, `hash «{SSHA}${filler(32)}»`],
  nearMisses: { "replace(pattern, '$1$2')": 'a replacement' },
});
