import { defineEntity } from '../entity-type';
import type { Rule } from '../rules';
import { lookBehind, matcher } from '../rules/matching';

const BASE58 = '[1-9A-HJ-NP-Za-km-z]';
const BECH32 = '[02-9ac-hj-np-z]';

/** Ethereum and its kin; Bitcoin and others in Bech32; Monero; and Bitcoin, Tron, Ripple or Solana in base 58. */
export const WALLET_ADDRESS = new RegExp(
  String.raw`^(?:0x[\da-fA-F]{40}|(?:bc|tb|ltc|cosmos|bnb|addr)1${BECH32}{38,100}|[48]${BASE58}{94}` +
    String.raw`|(?=.*\d)(?=.*[A-Z])(?=.*[g-z])(?:[123mnrDLMTX]${BASE58}{25,34}|${BASE58}{43,44}))$`,
);

const isInData = lookBehind(/[+_.-]|[A-Za-z\d]{12}\//);
const goesOn = matcher(/[+=_-]|\/[A-Za-z\d+]{12}/);

const byForm: Rule = {
  on: { longWord: 26 },
  find(search, start, end) {
    const { text } = search;
    const value = end - start > 110 ? '' : text.slice(start, end);
    // A long name in code has few digits, and words between them.
    const isName = /^(?:[A-Z]?[a-z]{3,}\d{0,3}){4}/.test(value);
    if (WALLET_ADDRESS.test(value) && !isName && !isInData(text, start) && goesOn(text, end) < 0)
      search.report(start, end, 0.8);
    return 0;
  },
};

export const walletAddress = defineEntity({
  name: 'wallet_address',
  prefix: 'wal',
  category: 'financial',
  level: 2,
  label: 'wallet address',
  description:
    'The public address of a wallet for Bitcoin, Ethereum, Solana and others, by its form. It is found only where a policy or a request names the type.',
  onlyIfNamed: true,
  // Ethereum's capitals are only a checksum.
  canonical: (value) => (value.startsWith('0x') ? value.toLowerCase() : value),
  rules: [byForm],
  examples: [
    `Send it to «0x${'4c9E1b7a52'.repeat(4)}» or «1${'q7Rk2Wm9Xd4'.repeat(3)}».`,
    `https://example.org/address/«bc1q${'w7rk2m9xd4t5z8c3v6n'.repeat(2)}»`,
  ],
  nearMisses: [
    { text: `commit ${'4c9e1b7a52'.repeat(4)}, transaction 0x${'4c9e1b7a'.repeat(8)}`, why: 'digests' },
    { text: 'TransferFundsBetweenBanks2Async', why: 'a name in code' },
  ],
});
