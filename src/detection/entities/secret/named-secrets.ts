import { lookBehind } from '../rules/matching';
import { assigned, generated, generatedOrSample, type Judge } from './assigned';
import { defineSecret, filler, hexFiller } from './define-secret';
import { kubernetesSecret } from './kubernetes';
import { nearby } from './nearby';
import { randomKey } from './random-keys';
import { isUuid } from './values';

export const apiKey = defineSecret({
  name: 'api_key',
  prefix: 'key',
  label: 'API key',
  description:
    'An API key of any vendor, known by the name that it is given, or by a short prefix and a long random tail.',
  rules: [
    assigned({
      names: `
        api key, api token, api secret, app key, application key, access key, subscription key, license key, licence key
        product key, auth key, consumer key, service key, api schlüssel, clé api, clé d'api, clave api, clave de api`,
      judge: generatedOrSample,
      confidence: 0.87,
    }),
    randomKey,
  ],
  examples: [
    `api_key: «${filler(20)}»`,
    `curl -H "X-Api-Key: «${hexFiller(32)}»"`,
    `/v1?apikey=«abc123def»&page=2`,
    `I pasted «zq_live_${filler(32)}» there, and «${filler(40, 'q7Rk0Wm9Xd4T')}».`,
  ],
  nearMisses: {
    'API_KEY=YOUR_API_KEY': 'a placeholder',
    'const apiKey = process.env.SERVICE_API_KEY;': 'code',
    'The API key is invalid.': 'no value',
    [`req_${filler(24)} failed, trace id: zq_${filler(32)}`]: 'ids',
    [`app-${filler(20)}.js and build-${hexFiller(40)}`]: 'a file and a digest',
    [`"integrity": "sha512-${filler(86)}=="`]: 'a lock file',
  },
});

const followsNameOfService = lookBehind(
  /(?<![a-z])(?!primary|unique|parent|item|record|entity|dedup|message|file|build|hash|lock|group|user)[a-z]{3,20}(?:[_.-]key|Key)["']? ?:?[:=] ?["']?/,
);

/** Most things called "key" are no secret, so the value must be long, and no digest or UUID unless it is a service's. */
const afterKey: Judge = (value, assignment, text) => {
  const isVariable = text.endsWith('_KEY=', assignment.start - Number(assignment.delimited));
  const isDigest = isUuid(value) || /^[\da-f]{40}$|^[\da-f]{64}$/.test(value);
  const isPath =
    /[.:]|^[a-z\d]*[/_-][a-z\d/_-]*$|^AAAA[BCE]/.test(value) && !/[_-](?=[a-f\d]{0,19}[g-z])[a-z\d]{20,}$/.test(value);
  const isIdentifier = isDigest ? !followsNameOfService(text, assignment.start) : isPath;
  return isIdentifier && !isVariable ? -1 : generated(isVariable ? 12 : 20)(value, assignment, text);
};

/** "Token" also names a word of a text and a coin, whose address is public. */
const afterToken: Judge = (value, assignment, text) => {
  if (/^0x[\da-f]{40}$/i.test(value)) return -1;
  const { link, delimited, end } = assignment;
  const isSample = (link === 'tight' || delimited) && /^(?=.*\d)(?=.*[a-z])[\w-]{6,}$/i.test(value);
  return isSample && link !== 'beside' ? end : generated(link === 'beside' ? 16 : 10)(value, assignment, text);
};

/** Some services take a token where others take a user's name. */
const inPlaceOfName: Judge = (value, assignment, text) =>
  assignment.link === 'beside' || isUuid(value) || value.includes('@') ? -1 : generated(32)(value, assignment, text);

export const genericSecret = defineSecret({
  name: 'secret_value',
  prefix: 'sec',
  label: 'secret',
  description:
    'A token, signing key or other secret, known by the name that it is given, and any value of a Kubernetes `Secret`.',
  rules: [
    assigned({
      names: `
        secret, secret key, client secret, app secret, private key, priv key, signing key, encryption key, master key
        shared key, pre shared key, unseal key, recovery key, access token, auth token, refresh token, bot token, private token, security token`,
      judge: generatedOrSample,
      confidence: 0.8,
      notAfter: /(?:trade|top|open|state|victoria's) |existing/i,
    }),
    assigned({
      names:
        'token, auth, authorization, credential, credentials, creds, salt, pepper, jeton, otp seed, totp seed, encryption iv, aes iv',
      judge: afterToken,
      confidence: 0.75,
      notAfter: /(?:page|next|continuation|sync|cancel|cancellation|publicKey)[ _-]?/i,
    }),
    assigned({ names: 'login, pat', judge: inPlaceOfName, confidence: 0.7 }),
    nearby('secret, api key, api token, access token, auth token, jwt sign, jwt encode, hmac', 0.68),
    kubernetesSecret,
    assigned({
      names: 'key, schlüssel, clé',
      judge: afterKey,
      confidence: 0.65,
      notAfter:
        /(?:public|pub|publishable|site|host|ssh|foreign|cache|idempotency|sort|partition|row|object|s3|gpg|websocket)[ _-]?/i,
    }),
  ],
  examples: [
    `COOKIE_SECRET=«${hexFiller(48)}»\nLOG_LEVEL=debug`,
    `{"refresh_token": "«${filler(30)}»"}`,
    `MAPS_KEY=«${filler(24)}»`,
    'data:\n  mode: «ZGVidWc=»\nkind: Secret\nstringData:\n  hosts: |\n    «alpha»\n    «beta»\n---\nkind: ConfigMap\ndata:\n  mode: debug',
  ],
  nearMisses: {
    'max_tokens: 4096': 'a setting',
    'The secret is patience.': 'prose',
    [`public key: ${filler(44)}`]: 'a public key',
    'token = getToken()': 'code',
  },
});
