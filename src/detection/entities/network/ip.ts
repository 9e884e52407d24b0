import { defineEntity } from '../entity-type';
import { anyOf, labelled, type Rule, type Search } from '../rules';
import { backMatcher, codeAt, isAlphanumeric, lookBehind, matcher } from '../rules/matching';

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const DOT = String.raw`(?:\.|\[\.\])`;
/** Zero-padded octets count only in private ranges: elsewhere "1.000.000.000" is a sum. A fifth part is tcpdump's port. */
const matchIpv4 = matcher(
  String.raw`(?<![A-Za-z]\.)(?:(?:${OCTET}${DOT}){3}${OCTET}|(?:0?10|172|192)(?:\.[0-2]\d\d){3})` +
    String.raw`(?![A-Za-z\d]|\.\d{1,3}(?!\d)|-(?:rc|beta|alpha|SNAPSHOT))`,
);
const followsVersionWord = lookBehind(
  /(?:\b(?:versions?|versi[oó]ne?|ver|v|release|build|firmware|kernel|driver|patch|section|clause|chapter|paragraph|oid|rev)\b\.?["':=> ]{1,4}(?:is |was |from )?|[a-z]Version["':=( ]{1,4}|§ ?|[=~>]=|(?<![\w/.])[A-Z][A-Za-z]{1,20}\/)(?:[\d.]{3,15} (?:to|and|or|->) )?/i,
);
const followsUpgrade = lookBehind(/\b(?:upgrad|updat|downgrad|bump|install)[a-z]{0,3} (?:[\w.]{1,20} ){0,4}/i);
const matchRelease = matcher(
  / (?:(?:was|is|has been) )?(?:released?|out|installed|update|fixes|introduced|or (?:later|newer))\b/,
);
const followsNetworkWord = lookBehind(/\b(?:ip|ipv4|address|addr|host|dns|server|gateway)\b[^\n]{0,24}/i);
const PRODUCT = anyOf(`
  \\.net(?: framework| core)?, java, jdk, python, php, ruby, rails, node(?:\\.js)?, office, excel, outlook, chrome, chromium
  firefox, safari, android, ios, macos, oracle, websphere, sdk, bios, plugin, lib[a-z]{1,12}, notes for, changelog for, package, assembly, app, hotfix`);
const followsProduct = lookBehind(`(?<![a-z])${PRODUCT} `, 'i');
/** A word with a capital that no sentence's start explains. */
const followsProperNoun = lookBehind(/(?:[a-z,] [A-Z]|\b[A-Z][a-z]{1,12}[A-Z])[A-Za-z]{2,20} /);
/** Private ranges, those for documentation, and the public resolvers. */
const FAMILIAR_ADDRESS = /^(?:10\.|1[79]\d\.|20\d\.|8\.8\.|1\.1\.1\.1$|1\.0\.0\.1$|9\.9\.9\.9$)/;
/** About one address in five hundred has parts this small. */
const LOW_PARTS = /^[1-3]?\d\.1?\d\.1?\d\.\d\d?$/;

/** About one address in forty starts with three parts this small. */
const VERSION_LIKE = /^(?:[1-3]?\d\.){3}/;
/** As pip, Maven, npm and Bundler print a package's version, and as a range of versions is written. */
const followsPackage = lookBehind(
  /(?:[A-Za-z]\d{0,3}(?<!\b(?:ip|src|dst|node|peer|client|from|to))[-_]|\.[a-z]{2,20}:[\w.-]{1,60}:|(?:^|\n) {0,8}[\w-]{2,60} \(|\((?:[<>=~!]{1,2}) |[<>~]=? |[\^~]|-> )/,
);
const SECTION_LIKE = /^(?:(?:1?\d|20)\.){3}[12]?\d$/;
const followsReference = lookBehind(
  /\b(?:see|in|per|under|sect?\.|sections|annex|appendix|table|figure|step|item|abschnitt|kapitel|RFC ?\d{3,4},?|ISO ?[\d-]{3,9},?) /i,
);
const startsLine = lookBehind(/(?:^|\n)[ \t#*]{0,12}/);
const matchHeading = matcher(/\.?[ \t]{1,4}\p{Lu}\p{Ll}{1,30}(?![\p{L}\d-]|\.\p{L})/u);

const isOfSection = (text: string, start: number, end: number): boolean =>
  SECTION_LIKE.test(text.slice(start, end)) &&
  (followsReference(text, start) || (startsLine(text, start) && matchHeading(text, end) > 0));

const isOfProduct = (text: string, start: number, value: string): boolean =>
  !FAMILIAR_ADDRESS.test(value) &&
  ((/^\d+\.1?\d\./.test(value) && followsProduct(text, start)) ||
    (LOW_PARTS.test(value) && followsProperNoun(text, start)) ||
    (VERSION_LIKE.test(value) && followsPackage(text, start)) ||
    isOfSection(text, start, start + value.length));

/** The loopback and unspecified addresses and network masks are the same on every machine. */
const NOBODYS = /^(?:127\.|0\.|255\.)/;

function offerIpv4(search: Search, start: number): number {
  const { text } = search;
  const end = matchIpv4(text, start);
  if (end < 0) return 0;
  const value = text.slice(start, end);
  const smallNumbers = /^\d\d?\.\d\d?\./.test(value);
  const isVersion =
    followsVersionWord(text, start) ||
    (((smallNumbers && (followsUpgrade(text, start) || matchRelease(text, end) > 0)) ||
      isOfProduct(text, start, value)) &&
      !followsNetworkWord(text, start));
  const isNobodys = NOBODYS.test(value);
  search.report(start, end, isVersion ? 0.2 : isNobodys ? 0.4 : value.length === 7 ? 0.7 : 0.9, isNobodys);
  return end;
}

const ipv4: Rule = {
  on: { shapes: ['#.#*', '##.#*', '###.#*', '#[*', '##[*', '###[*'] },
  find(search, start) {
    const end = offerIpv4(search, start);
    const startsRange = end > 0 && codeAt(search.text, end) === 45;
    return startsRange ? offerIpv4(search, end + 1) : end;
  },
};

const PADDED_OCTET = String.raw`(?:25[0-5]|2[0-4]\d|[01]?\d?\d)`;
const matchFirstOctet = backMatcher(String.raw`(?<!\d)${PADDED_OCTET}`);
const matchOtherOctets = matcher(
  String.raw`([.-])${PADDED_OCTET}\1${PADDED_OCTET}\1${PADDED_OCTET}(?!\d|-\d{1,3}[.-])`,
);
const matchDomain = matcher(
  /[a-z\d-]{0,40}(?:\.[a-z\d-]{1,40}){1,6}\.[a-z]{2,12}(?<!\.(?:gz|xz|bz|zip|jar|whl|log|txt))(?![\w-])/i,
);
const followsCloudPrefix = lookBehind(/\b(?:ip|ec2)-/);

/** Providers name a line or a machine after its address: `dsl-203-0-113-9.example.net`, `ip-10-0-1-5`. */
const inHostName: Rule = {
  on: { literals: Array.from('0123456789').flatMap((digit) => [`-${digit}`, `.${digit}`]) },
  find(search, joint) {
    const { text } = search;
    const end = matchOtherOctets(text, joint);
    const start = end < 0 ? -1 : matchFirstOctet(text, joint);
    if (start < 0 || NOBODYS.test(text.slice(start, end).replaceAll('-', '.'))) return 0;
    if (followsCloudPrefix(text, start) || matchDomain(text, end) > 0) search.report(start, end, 0.8);
    return 0;
  },
};

const matchFirstGroup = backMatcher(String.raw`(?<![\w])[\da-f]{4}|(?<![\w:\]])(?=::ffff:)|\b64(?=:ff9b)`, 'i');
const matchIpv6 = matcher(/[\da-f]{0,4}(?:::?(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{1,4}(?![\da-z]))){1,7}(?:::)?/i);
/** Global, unique local, link-local and multicast ranges, and IPv4 inside IPv6. */
const IN_USE = /^(?:2(?!000::)[\da-c]|3ff|f[cdf]|fe[89a-f]|::ffff:|64:)/i;

// Loading `node:net` takes as long as several of the catalogue's files, and few texts need it.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const isIPv6 = (value: string): boolean => (require('node:net') as typeof import('node:net')).isIPv6(value);

const ipv6: Rule = {
  on: { literals: [':'] },
  find(search, colon) {
    const { text } = search;
    const next = codeAt(text, colon + 1);
    const start = next === 58 || isAlphanumeric(next) ? matchFirstGroup(text, colon) : -1;
    const end = start < 0 ? -1 : matchIpv6(text, start);
    if (end < 0) return 0;
    const value = text.slice(start, end);
    const groups = value.split(':').length;
    if ((groups < 8 && !value.includes('::')) || !isIPv6(value) || !/\d/.test(value)) return 0;
    search.report(start, end, IN_USE.test(value) ? 0.9 : groups > 4 ? 0.7 : 0.3);
    return end;
  },
};

export const ip = defineEntity({
  name: 'ip',
  prefix: 'ip',
  category: 'network',
  level: 2,
  label: 'IP address',
  description: 'An IPv4 or IPv6 address. Loopback addresses and network masks stay at the default threshold.',
  rules: [ipv4, inHostName, ipv6, labelled({ labels: ['ip'], pattern: /(?<=[Pp])\d{1,3}(?:\.\d{1,3}){3}/, reach: 0 })],
  examples: [
    'From «192.0.2.84», «10.0.0.1»:8080, «198.51.100.0»/24, «8.8.8.8», IP«192.0.2.1» and «203[.]0[.]113[.]9».',
    'Range «10.0.0.1»-«10.0.0.99», host «192.168.001.010», http://«198.51.100.7»/x',
    'The app «81.42.69.142» asked Google «8.8.8.8» and then Frankfurt «52.28.7.19».',
    'dsl-«203-0-113-9».example.net, host«198.51.100.23».example.net, ec2-«3-14-0-5».compute.example.com, ip-«10-0-1-5»',
    'PING example.org («13.7.4.20»), src-«3.14.0.5»',
    'We updated the DNS server to «10.1.2.3».',
    'From «2001:db8::1», «fe80::1ff:fe23:4567:890a»%eth0 and [«::ffff:203.0.113.87»]:51234.',
    'ip:«2001:0DB8:85A3:0000:0000:8A2E:0370:7334», net «2001:db8::»/32, «7c1e:91:aa2:4:e1:88b0:12:9f»',
  ],
  nearMisses: [
    { text: 'Bind to 127.0.0.1 or 0.0.0.0, mask 255.255.255.0.', why: 'the same on every machine' },
    { text: 'It runs on .NET 4.8.1.0, Chrome 120.0.1.5 and AcmeSync 3.2.1.0.', why: 'versions of products' },
    {
      text: 'From version 4.18.2.1 to 4.19.0.3; Chrome/120.0.0.0; upgraded the app to 2.4.1.7; v1.2.3.4',
      why: 'versions',
    },
    {
      text: 'lxml-5.3.0.12, org.example:core:23.4.0.24\nrack (3.1.8.2)\n  mail (>= 2.8.1.1)',
      why: 'versions of packages',
    },
    { text: '4.1.2.3. Retry rules\nSee 3.2.1.4 and RFC 5321, 4.5.3.1.', why: 'sections' },
    { text: 'backup-24-05-16-13.tar.gz', why: 'a date in the name of a file' },
    { text: '1.3.6.1.4.1.311, 1.000.000.000, 300.1.2.3', why: 'other dotted numbers' },
    { text: 'Face::add, items[1::2], items[1000::2], 2024:10:15:32', why: 'code and times' },
  ],
});
