import { defineEntity } from '../entity-type';
import { asWritten } from '../forms';
import { anyOf, list, type Rule, type Search } from '../rules';
import { backMatcher, codeAt, codesOf } from '../rules/matching';

/** Sites on which any path names a person, a private chat or a meeting. */
const PROFILE_SITES = list(`
  facebook.com, fb.com, fb.me, instagram.com, twitter.com, x.com, tiktok.com, threads.net, t.me, wa.me, m.me, paypal.me
  venmo.com, cash.app, calendly.com, linktr.ee, about.me, twitch.tv, pinterest.com, snapchat.com, vk.com, keybase.io
  orcid.org, meet.google.com`);
/** Sites on which a path of one part is a profile, and a longer one a project. */
const CODE_SITES = list('github.com, gitlab.com, bitbucket.org, huggingface.co');
const sites = (hosts: readonly string[]): string =>
  `^(?:[a-z]+://)?(?:[a-z]+\\.)?${anyOf(hosts).replaceAll('.', '\\.')}/`;

const PERSON_FOLDER = anyOf(`
  u, users?, profiles?, people, persons?, members?, customers?, clients?, patients?, employees?, staff, authors?, accounts?
  orders?, invoices?, bookings?, profil, kunden?, usuarios?`);
const PAGE_NAME = anyOf(`
  log-?in, log-?out, sign[-_]?(?:in|up), register, settings, new, edit, me, search, help, list, guide, index, overview, reset
  password, security, billing, privacy, about, home, create, delete, api, docs, faq, history, status`);
const PERSONAL_PARAMETER = anyOf(`
  e?-?mail, user, (?:user|first|last|full|sur|nick)?[_-]?name, login, u, uid, (?:user|customer|patient|member|account|order)[_-]?id
  customer, account, phone, tel, mobile, address, zip, dob, ssn, lat, lng, lon, ll, token, key, api_?key, secret, password, pass, pwd
  auth, code, otp, sig, signature, session, j?session_?id, sid`);

const PERSONAL = new RegExp(
  anyOf([
    '^[a-z]+://[^/?#]{1,256}@',
    `${sites(PROFILE_SITES)}(?!${PAGE_NAME}\\b)[^?#]`,
    `${sites(CODE_SITES)}(?!(?:${PAGE_NAME}|features|pricing)\\b)[\\w-]+/?(?:$|\\?)`,
    String.raw`linkedin\.com/(?:in|pub)/.|zoom\.us/(?:j|my)/.|/[~@](?!types/)\w[\w.,-]{0,64}(?:$|[?#]|/(?![\w-]+$))|/~\w`,
    String.raw`/${PERSON_FOLDER}/(?!${PAGE_NAME}\b|[:{<$])[\w%]`,
    String.raw`[?&#;](?:[a-z-]{1,20}[_-])?${PERSONAL_PARAMETER}=[^&#<$]`,
  ]),
  'i',
);
/** A long random part makes a link to a shared file or a password reset, which lets anyone in. */
const RANDOM_PART = /[/=](?=[\w-]{0,40}\d[A-Za-z])(?=[\w-]{0,40}[a-z][A-Z])(?=[\w-]{0,40}[A-Za-z\d]{12})[\w-]{20}/;
const ONE_TIME_LINK = /\/(?:reset|verify|confirm|invite|unsubscribe|activate|magic|share)[\w-]{0,16}\/[\w-]{16}/i;

/** Hosts whose links people write without `https://`. */
export const SOCIAL_HOSTS: readonly string[] = [...PROFILE_SITES, ...CODE_SITES, 'linkedin.com'];

/** Whether a link points at a person, or opens something of theirs. */
export const isPersonalUrl = (url: string): boolean =>
  PERSONAL.test(url) || RANDOM_PART.test(url) || ONE_TIME_LINK.test(url);

const ENDS_URL = new Uint8Array(128).fill(1, 0, 33);
for (const character of '"<>\\^`{|}') ENDS_URL[character.charCodeAt(0)] = 1;
const TRAILING = codesOf(".,;:!?'*_");

/** Where the URL ends: before a bracket that it did not open, and before the sentence's punctuation. */
function endOfUrl(text: string, from: number): number {
  let end = from;
  for (let depth = 0; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code < 128 ? ENDS_URL[code] : code < 0xc0 || code >= 0x2000) break;
    if (code === 40 || code === 91) depth++;
    else if ((code === 41 || code === 93) && --depth < 0) break;
  }
  while (end > from && TRAILING.has(text.charCodeAt(end - 1))) end--;
  return end;
}

function offer(search: Search, start: number, rest: number): number {
  const end = endOfUrl(search.text, rest);
  if (end === rest) return 0;
  const value = search.text.slice(start, end);
  search.report(start, end, 0.9, !isPersonalUrl(value));
  return end;
}

const matchScheme = backMatcher('https?|s?ftps?|wss?', 'i');

const link: Rule = {
  on: { literals: ['://', 'www.', 'WWW.', ...SOCIAL_HOSTS.map((site) => `${site}/`)] },
  find(search, start, end) {
    const first = codeAt(search.text, start);
    if (first !== 58) return codeAt(search.text, start - 1) === 64 ? 0 : offer(search, start, end);
    const scheme = matchScheme(search.text, start);
    return scheme < 0 ? 0 : offer(search, scheme, end);
  },
};

export const url = defineEntity({
  name: 'url',
  prefix: 'u',
  category: 'network',
  level: 2,
  label: 'URL',
  description:
    'A web link. One with no user name, profile path, personal parameter or other value in it counts as impersonal.',
  container: true,
  canonical: asWritten,
  rules: [link],
  examples: [
    'See «https://example.com/a?b=1#c», «www.example.org/x» or («http://example.com/wiki/A_(b)»).',
    '[docs](«https://example.com/docs») <a href="«https://example.com/»">',
    'Find me at «linkedin.com/in/jo-ann-1b2».',
    '请看«https://example.com/a»然后',
  ],
  nearMisses: [{ text: 'Open main.py, then http:// and user.profile.name', why: 'no links' }],
});
