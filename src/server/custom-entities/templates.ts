import type { EntityTemplate } from './entities.schema';

const HEX = '0123456789abcdef';
const BASE62 = 'aB3dE6gH9jK2mN5pQ8sT1vW4yZ7';

// Examples are put together here, so that no file holds what looks like a real key.
const filler = (alphabet: string, length: number): string => ''.padEnd(length, alphabet);
const encoded = (part: object): string => Buffer.from(JSON.stringify(part)).toString('base64url');

const template = (fields: Omit<EntityTemplate, 'kind' | 'category'>, category = 'secret'): EntityTemplate => ({
  ...fields,
  kind: 'regex',
  category,
});

/** Starting points for a custom entity. Each can be posted as it is. */
export const TEMPLATES: readonly EntityTemplate[] = [
  template({
    id: 'TWILIO_SID',
    name: 'Twilio SID',
    description: 'The id of a Twilio account or API key.',
    pattern: String.raw`\b(?:AC|SK)[0-9a-fA-F]{32}\b`,
    example: `AC${filler(HEX, 32)}`,
  }),
  template({
    id: 'STRIPE_KEY',
    name: 'Stripe API key',
    description: 'A secret, restricted or publishable key, live or test.',
    pattern: String.raw`\b[srp]k_(?:live|test)_[0-9A-Za-z]{16,247}\b`,
    example: ['sk', 'test', filler(BASE62, 24)].join('_'),
  }),
  template({
    id: 'AWS_ACCESS_KEY',
    name: 'AWS access key id',
    description: 'The id of a long-term or temporary access key.',
    pattern: String.raw`\b(?:AKIA|ASIA)[0-9A-Z]{16}\b`,
    example: `AKIA${filler('EXAMPLE234567', 16)}`,
  }),
  template({
    id: 'GITHUB_TOKEN',
    name: 'GitHub token',
    description: 'A personal, OAuth, app or refresh token, classic or fine-grained.',
    pattern: String.raw`\b(?:gh[pousr]_[0-9A-Za-z]{36,251}|github_pat_\w{22,244})\b`,
    example: `ghp_${filler(BASE62, 36)}`,
  }),
  template({
    id: 'JWT',
    name: 'JSON Web Token',
    description: 'A signed token: header, claims and signature.',
    pattern: String.raw`\beyJ[\w-]{8,}\.eyJ[\w-]{8,}\.[\w-]{8,}`,
    example: [encoded({ alg: 'HS256' }), encoded({ sub: 'example' }), filler(BASE62, 43)].join('.'),
  }),
  template({
    id: 'SLACK_TOKEN',
    name: 'Slack token',
    description: 'A bot, user, refresh or app token.',
    pattern: String.raw`\b(?:xox[abeprs]|xapp)-[0-9A-Za-z-]{10,250}\b`,
    example: ['xoxb', filler('1234567890', 12), filler('9876543210', 12), filler(BASE62, 24)].join('-'),
  }),
  template(
    {
      id: 'CUSTOMER_ID',
      name: 'Customer id',
      description: 'CUS, CUST or CUSTOMER before a number. Change the prefix to your own.',
      pattern: String.raw`\b(?i:CUS(?:T|TOMER)?)[-_]?\d{4,12}\b`,
      example: 'CUST-204817',
    },
    'identity',
  ),
];
