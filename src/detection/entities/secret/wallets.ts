import { anyOf, prefixed, type Rule } from '../rules';
import { codeAt, lookBehind, matcher } from '../rules/matching';
import { captured } from './captured';
import { defineSecret, filler, hexFiller } from './define-secret';

const BASE58 = '[1-9A-HJ-NP-Za-km-z]';
const CONTEXT_LENGTH = 100;
const [NAMED, UNNAMED] = [0.95, 0.55];

const KEY_WORDS = anyOf(
  'priv\\w{0,4}[ _-]?key, (?:secret|signing|wallet|deployer|signer)[ _-]?key, keypair, \\bpk\\b, privée, privada',
);
const DIGEST_WORDS = anyOf(`
  sha[\\d-], sha\\b, hash, digest, checksum, sum\\b, \\btx, transaction, signature, \\bsig\\b, block, topic, root, commit, etag, id\\b
  fingerprint, integrity, keccak, blake, hmac, container, image, nonce, salt, \\bmac\\b, pub(?:lic)?[ _-]?key, address, prüfsumme
  bytes32, slot, secret, token, ciphertext`);
/** The last of these words before a value tells what it is. */
const KEYWORD = new RegExp(`(${KEY_WORDS})|${DIGEST_WORDS}`, 'gi');
const isInPathOrData = lookBehind(/[/+@.\\-]/);
const isListedOrNamed = matcher(/[/+]|\.\w| {2}\S| \*\S|.{0,24}(?:hash|digest|checksum|sha-?\d)/i);

/** A key that is written like a digest or a signature, so that the words around it decide. */
function ambiguousKey(shortest: number, longest: number, pattern: RegExp): Rule {
  return {
    on: { longWord: shortest },
    find(search, start, end) {
      const { text } = search;
      if (end - start > longest || !pattern.test(text.slice(start, end))) return 0;
      const before = `${search.key ?? ''} ${text.slice(Math.max(0, start - CONTEXT_LENGTH), start)}`;
      const word = [...before.matchAll(KEYWORD)].pop();
      if (word?.[1]) search.report(start, end, NAMED);
      else if (!word && !isInPathOrData(text, start) && isListedOrNamed(text, end) < 0 && !followsLongWord(text, start))
        search.report(start, end, UNNAMED);
      return 0;
    },
  };
}

/** In a list or a block of data, the label is out of reach. */
const followsLongWord = lookBehind(/[A-Za-z\d+/]{40}\W{1,12}/);

export const evmPrivateKey = defineSecret({
  name: 'evm_private_key',
  prefix: 'evm',
  label: 'private key',
  description: 'A 32-byte private key in hex, as Ethereum uses, unless the words around it call it a digest.',
  rules: [ambiguousKey(64, 66, /^(?:0x)?(?!0{16})[\da-f]{64}$/i)],
  examples: [`It signs with private key «0x${hexFiller(64)}» on testnet.`, `Import «${hexFiller(64)}» there.`],
  nearMisses: {
    [`SHA-256: ${hexFiller(64)}`]: 'a digest',
    [`The transaction 0x${hexFiller(64)} failed.`]: 'a transaction',
    [`Send it to 0x${hexFiller(40)}`]: 'a public address',
  },
});

const BYTE = String.raw`\s{0,24}(?:25[0-5]|2[0-4]\d|1\d\d|\d?\d)`;
const matchKeyBytes = matcher(String.raw`\[(?:${BYTE},){31}(?:(?:${BYTE},){32})?${BYTE},?\s{0,24}\]`);
const KEY_NAME = new RegExp(`${KEY_WORDS}|seed|secret`, 'i');
const NAME_REACH = 40;

/** The file that `solana-keygen` writes, or its secret half under a name. Tables of small or sorted numbers are no keys. */
const keyBytes: Rule = {
  on: { literals: Array.from('0123456789 \r\n', (next) => `[${next}`) },
  find(search, start) {
    const end = matchKeyBytes(search.text, start);
    if (end < 0) return 0;
    const bytes = search.text.slice(start, end).match(/\d+/g)!.map(Number);
    const isNamed = KEY_NAME.test(search.key ?? search.text.slice(Math.max(0, start - NAME_REACH), start));
    const falls = bytes.filter((byte, i) => byte < (bytes[i - 1] ?? 0)).length;
    const isRandom = falls > bytes.length / 4 && Math.max(...bytes) > 200 && new Set(bytes).size > 0.625 * bytes.length;
    if (isRandom && (bytes.length === 64 || isNamed)) search.report(start, end, 0.8);
    return end;
  },
};

export const solanaPrivateKey = defineSecret({
  name: 'solana_private_key',
  prefix: 'sol',
  label: 'private key',
  description: 'A Solana key pair, in base 58 or as a list of 64 bytes.',
  listItem: /^\d{1,3}$/,
  rules: [ambiguousKey(85, 90, new RegExp(`^(?![\\da-f]+$)${BASE58}+$`)), keyBytes],
  examples: [
    `Phantom exported «${filler(88)}».`,
    `id.json: «[${Array.from({ length: 64 }, (_, i) => (i * 101) % 256).join()}]»`,
  ],
  nearMisses: { [`Signature: ${filler(88)}`]: 'a transaction', [`Send it to ${filler(44)}`]: 'a public address' },
});

const WIF = new RegExp(`^(?:[59]${BASE58}{50}|[KLc]${BASE58}{51})$`);

const walletImportKey: Rule = {
  on: { longWord: 51 },
  find(search, start, end) {
    const { text } = search;
    const isInBase64 = [codeAt(text, start - 1), codeAt(text, end)].some((code) => code === 43 || code === 47);
    const value = end - start > 52 || isInBase64 ? '' : text.slice(start, end);
    if (WIF.test(value) && /[g-z]/i.test(value.slice(1))) search.report(start, end, 0.9);
    return 0;
  },
};

export const btcPrivateKey = defineSecret({
  name: 'btc_private_key',
  prefix: 'btc',
  label: 'private key',
  description: 'A Bitcoin private key, in wallet import format or extended (xprv).',
  rules: [
    walletImportKey,
    prefixed({ prefixes: ['xprv', 'yprv', 'zprv', 'tprv', 'uprv', 'vprv'], rest: /[A-Za-z\d]{20,}/ }),
  ],
  examples: [`Sweep «5H${filler(49)}» now.`, `«K${filler(51)}»`, `root «xprv${filler(107)}»`],
  nearMisses: { [`xpub${filler(107)}`]: 'a public key', [`Pay 1${filler(33)}`]: 'a public address' },
});

export const keystore = defineSecret({
  name: 'keystore',
  prefix: 'ks',
  label: 'keystore',
  description: 'The ciphertext of a wallet keystore, from which its password can be guessed.',
  rules: [
    captured(
      { words: ['cipher text'] },
      String.raw`\\?["']?\s{0,4}[:=]\s{0,4}\\?["']?((?:0x)?[\da-fA-F]{16,8192})(?![\w+/])`,
    ),
  ],
  examples: [`{"crypto":{"cipher":"aes-128-ctr","ciphertext":"«${hexFiller(64)}»"}}`],
  nearMisses: { 'ciphertext = encrypt(message)': 'code' },
});

export const hdPath = defineSecret({
  name: 'hd_path',
  prefix: 'hd',
  label: 'derivation path',
  description: 'The BIP-32 derivation path of a wallet account.',
  rules: [
    prefixed({
      prefixes: ['m/', 'M/'],
      rest: /\d{1,10}['’hH]?(?:\/\d{1,10}['’hH]?){1,9}(?<!\/\d{1,10}\/\d{1,10}')/,
      validate: (path) => /['’hH]\/|^m\/(?:44|49|84|86|12381)\//.test(path),
    }),
  ],
  examples: ["Derive «m/44'/60'/0'/0/0» first.", "path: '«m/84h/0h/0h/0/1»'", "«m/44'/501'/0'»"],
  nearMisses: { 'example.com/m/2024/05': 'a link' },
});
