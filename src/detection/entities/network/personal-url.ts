import { list } from '../../../common/text/words';
import { anyOf } from '../rules';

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
