import type { Finding } from '../../detection/detector';
import { builtinTypes } from '../../detection/entities/catalogue';
import { backMatcher, lookBehind } from '../../detection/entities/rules/matching';
import type { Match } from './match';

const REDACTED = '[REDACTED]';

/** Only the types whose finding or label is not simply their name, as Agntor's SDK calls them. */
const SPECIAL: Readonly<Record<string, { type?: string; label?: string }>> = {
  phone: { type: 'phone_number' },
  address: { type: 'street_address' },
  aws_access_key: { label: '[AWS_KEY]' },
  api_key: { label: REDACTED },
  bearer_token: { label: REDACTED },
  evm_private_key: { type: 'private_key', label: '[PRIVATE_KEY]' },
  btc_private_key: { type: 'btc_wif_key' },
  keystore: { type: 'keystore_json', label: '[REDACTED_KEYSTORE]' },
};

const matchBearer = backMatcher(String.raw`\bbearer {1,4}`, 'i');
/** Not in a query or in quotes, where a colon and a space would break the syntax. */
const matchPlainApiKey = backMatcher(String.raw`(?<!\S)api_key {0,4}[:=] {0,4}["']?`);
const followsApiKey = lookBehind(/\bapi[ _-]?key["']? {0,4}[:=] {0,4}["']?/i);
const API_KEY_FIELD = /^(?:x-)?api[ _-]?key$/i;

/** A secret that is introduced as a bearer token or an API key is named so, whichever vendor issued it. */
function introducedSecret(text: string, { start, end }: Finding, key = ''): Match | undefined {
  const scheme = matchBearer(text, start);
  if (scheme >= 0) return { start: scheme, end, type: 'bearer_token', label: `Bearer ${REDACTED}`, isCustom: false };
  const apiKey = { start, end, type: 'api_key', label: REDACTED, isCustom: false };
  const name = matchPlainApiKey(text, start);
  const quote = /["']/.exec(text.charAt(start - 1))?.[0] ?? '';
  if (name >= 0 && text.startsWith(quote, end)) {
    return { ...apiKey, start: name, end: end + quote.length, label: `api_key: ${REDACTED}` };
  }
  return followsApiKey(text, start) || (start === 0 && API_KEY_FIELD.test(key)) ? apiKey : undefined;
}

/** A phrase with a lost or extra word is named for the nearest length that BIP-39 has. */
function mnemonicLabel(phrase: string): string {
  const words = phrase.match(/[a-z]+/gi)?.length ?? 0;
  return `[MNEMONIC_${Math.min(24, Math.max(12, Math.round(words / 3) * 3))}]`;
}

const isSecret = ({ type }: Finding): boolean => builtinTypes.get(type)?.category === 'secret';

/** Names a finding of the scanner in `text`, which stands under `key` if it is a JSON value. */
export function named(text: string, finding: Finding, key?: string): Match {
  const introduced = isSecret(finding) && introducedSecret(text, finding, key);
  if (introduced) return introduced;
  const { start, end, type } = finding;
  const match = (name: string, label: string): Match => ({ start, end, type: name, label, isCustom: false });
  if (type === 'ip') return match(text.slice(start, end).includes(':') ? 'ipv6' : 'ipv4', '[IP_ADDRESS]');
  if (type === 'mnemonic') return match('mnemonic_seed', mnemonicLabel(text.slice(start, end)));
  return match(SPECIAL[type]?.type ?? type, SPECIAL[type]?.label ?? `[${type.toUpperCase()}]`);
}
