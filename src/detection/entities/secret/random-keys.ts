import { wordsOf } from '../../../common/text/words';
import { textOfBase64 } from '../../unwrap/base64';
import { WALLET_ADDRESS } from '../financial/wallet-address';
import { anyOf, type Rule, type Search } from '../rules';
import { backMatcher, lookBehind, matcher } from '../rules/matching';
import { isPlaceholder, isUuid, JUDGED_LENGTH, looksRandom } from './values';

// Vendors come and go, but their keys have one form: a short prefix that scanners can look for, and a random tail.

const SHORTEST = { afterKeyWord: 16, afterPrefix: 20, hex: 32, bare: 30 } as const;
const LONGEST_BARE = 200;

const matchStart = backMatcher(String.raw`[\w.~-]{0,100}`);
/** The tail may be base64, whose signs also stand before a key in a path or a query. */
const matchFarStart = backMatcher(String.raw`(?<![\w.~+/=-])[A-Za-z\d]{2,12}[_-][\w.~+/=-]{1,60}`);
const matchRest = matcher(/[\w+-]{0,4096}(?:[./~!=]{1,2}[\w+-]{1,4096}){0,200}={0,2}/);
/** Up to five short parts, such as `dp.st.prod.` and `SWMTKN-1-`. A part with both letter cases is already the tail. */
const PREFIX = /^(?=[A-Za-z])(?:(?:[A-Z]?[a-z\d]{1,12}|[A-Z\d]{1,12})[_.~-]){1,5}/;
/** The rest of a path, or the start of the next sentence. */
const WORDS_AFTER = /(?:[./][A-Za-z][a-z_-]{0,30}\d?){1,20}$/;
const FILE_TYPE = /^\.[a-z][a-z\d]{1,6}(?:\.[a-z]{2,4})?$/;

const KEY_WORD = new RegExp(
  `(?:^|[_.-])${anyOf('sk, [a-z]{0,4}pat, [a-z]{0,4}(?:key|tkn|token|sec|secret), api, live, prod(?:uction)?, oauth, [ars]a?t')}[_.-]`,
  'i',
);
/** What APIs put before the ids of their objects, and tools before digests. These open nothing. */
const NO_SECRET = new Set(
  wordsOf(`id ids uid guid pk pub public sha md blake hash req request resp response msg message msgbatch call toolu srvtoolu
    chatcmpl cmpl asst thread run step file batch fc rs vs conv item evt event org proj project user usr acct account cus
    customer sub price plan pi pm ch py txn in inv invoice order ord si seti cs job task trace span build commit chunk
    env ft tmp temp cache img image doc container pod node ftjob wrkspc`),
);
const HARMLESS_LABEL = anyOf(`
  ids?, [gu]?uid, hash(?:es)?, digest, (?:check)?sum, sha-?\\d{0,3}, md5, h1, integrity, etag, nonce, cursor, (?:page|next|continuation|sync)[ _-]?token
  fingerprint, thumbprint, pub(?:lic|lishable)?[ _-]?key, site[ _-]?key, signature, sig, commit, revision, version, address, transaction, txn?
  slug, ref, verification, challenge, boundary, [nxy], x5[ct], kid, cid`);
const followsHarmlessLabel = lookBehind(String.raw`(?<![a-z])${HARMLESS_LABEL}(?: is)?[\\"'\x60 :=>([]{1,6}`, 'i');
const followsIdInCamelCase = lookBehind(/[a-z](?:Ids?|IDs?|Hash|Digest|Cursor)[\\"' :=>([]{1,6}/);
/** An SSH public key, a content id of IPFS, a wallet's public key, a certificate, a hex number, and a path. */
const PUBLIC_DATA = /^(?:AAAA|Qm|baf[yk]|[xyzt]pub|MI[GI]|0x)|(?:^|\/)[a-z]{3,20}\//;
const isInPathOrData = lookBehind(/[/+@#\\]|base64,|[A-Za-z\d+/]{60}\s{1,20}/);
const goesOnBelow = matcher(/(?<=[A-Za-z\d]{60})\r?\n\s{0,20}[A-Za-z\d+/]{16}/);

function isNamedHarmless({ text, key }: Search, start: number): boolean {
  const [before, at] = start === 0 && key ? [`${key}: `, key.length + 2] : [text, start];
  return followsHarmlessLabel(before, at) || followsIdInCamelCase(before, at);
}

/** A vendor may pack an account's id and its key into base64, which then has fewer digits than chance would give. */
const isRandom = (tail: string): boolean => looksRandom(tail) || (tail.length > 64 && textOfBase64(tail) !== undefined);

function hasKeyPrefix(token: string): boolean {
  const prefix = PREFIX.exec(token)?.[0];
  if (prefix === undefined) return false;
  const tail = token.slice(prefix.length);
  const parts = prefix
    .toLowerCase()
    .split(/[\d_.-]+/)
    .filter(Boolean);
  const isKeyWord = KEY_WORD.test(prefix);
  // OpenShift's tokens are named after a digest.
  if (prefix.endsWith('~')) return looksRandom(tail) && tail.length >= SHORTEST.bare;
  if (isKeyWord ? /^pk_|_id_$/.test(prefix) : NO_SECRET.has(parts[0]!) || NO_SECRET.has(parts.at(-1)!)) return false;
  // A ULID and its like start with the time.
  if (/^01(?:[\dA-HJKMNP-TV-Z]{24}|[A-Za-z\d]{22})$/.test(tail) || isUuid(token.slice(-36)) || !isRandom(tail))
    return false;
  if (!/^[\da-f]+$/i.test(tail)) return tail.length >= (isKeyWord ? SHORTEST.afterKeyWord : SHORTEST.afterPrefix);
  // Builds, branches and containers are named by a digest after a hyphen.
  return tail.length >= SHORTEST.hex && (isKeyWord || /^[a-z\d_]{2,16}_$|^[A-Z\d_-]+$|[a-z]\d[a-z]/.test(prefix));
}

/** Letters and digits, and no padding. Digests are written in hex, or in base64 with padding. */
function isBareKey(text: string, start: number, token: string): boolean {
  if (token.length < SHORTEST.bare || token.length > LONGEST_BARE || isInPathOrData(text, start)) return false;
  if (!/^(?=.*\d)(?=.*[g-z])[\w.!+/-]+$/.test(token) || PUBLIC_DATA.test(token)) return false;
  const isData =
    WALLET_ADDRESS.test(token) || textOfBase64(token) !== undefined || goesOnBelow(text, start + token.length) > 0;
  return !isData && !PREFIX.test(token) && looksRandom(token);
}

/** A key of a vendor that has no rule of its own, with no name beside it. */
export const randomKey: Rule = {
  on: { longWord: SHORTEST.afterKeyWord },
  find(search, wordStart, wordEnd) {
    const { text } = search;
    if (!/\d|[A-Z]{2}/.test(text.slice(wordStart, wordEnd))) return 0;
    let start = matchStart(text, wordStart);
    while (/[_.~-]/.test(text[start]!)) start++;
    const end = matchRest(text, wordEnd);
    const after = WORDS_AFTER.exec(text.slice(Math.max(wordEnd, end - JUDGED_LENGTH), end))?.[0] ?? '';
    const token = text.slice(start, end - after.length);
    if (FILE_TYPE.test(after) || isPlaceholder(token.slice(0, JUDGED_LENGTH)) || isNamedHarmless(search, start))
      return end;
    const farStart = /[+/=]/.test(text.charAt(start - 1)) ? matchFarStart(text, start) : -1;
    const whole = farStart < 0 ? '' : text.slice(farStart, start) + token;
    if (hasKeyPrefix(whole) && !/^[^=]{0,40}[A-Za-z]{2}=[^=]|\/[a-z]{3,20}\//.test(whole))
      search.report(farStart, farStart + whole.length, 0.7);
    else if (hasKeyPrefix(token)) search.report(start, start + token.length, 0.7);
    else if (isBareKey(text, start, token)) search.report(start, start + token.length, 0.52);
    // In a path or a query, the next part may be a key.
    const next = token.slice(wordEnd - start, JUDGED_LENGTH).search(/[/=]/);
    return next < 0 || token.length > LONGEST_BARE ? end : 0;
  },
};
