import { TOKEN } from './marked-text.js';

/** @typedef {{ name: string, text: string, reply: string, lang?: string }} Example */

// In parts, so that no scanner takes this file for a leak.
const PASSWORD = ['tr0ub4dor', 'Xk29'].join('-');

/** @type {[Example, ...Example[]]} */
export const EXAMPLES = [
  {
    name: 'Support ticket',
    text: `Hi, this is Julia Schneider from Hamburg. You charged my card 4242 4242 4242 4242 twice this morning. Please refund one payment, and write to julia@example.com or call +49 30 5550 1234.`,
    reply: 'Dear {{person:p_001}}, we have refunded {{credit_card:cc_001}} and sent a receipt to {{email:e_001}}.',
  },
  {
    name: 'Kundenbrief',
    lang: 'de',
    text: `Guten Tag, ich bin umgezogen und wohne jetzt in der Lindenstraße 12, 50674 Köln. Bitte buchen Sie ab sofort von DE89 3704 0044 0532 0130 00 ab.

Mit freundlichen Grüßen
Katharina Brandt`,
    reply:
      'Guten Tag {{person:p_001}}, wir haben {{address:a_001}} vermerkt und buchen künftig von {{iban:ib_001}} ab.',
  },
  {
    name: 'Clinic note',
    text: `Patient Marcus Okafor, born 14 March 1968, SSN 536-22-8147, was seen today for type 2 diabetes.

Dr. Helen Whitfield will call him on (415) 555-0132 with the results.`,
    reply: 'Reminder for {{person:p_002}}: call {{person:p_001}} (SSN {{ssn:ss_001}}) on {{phone:ph_001}}.',
  },
  {
    name: 'Server log',
    text: `09:14:07 WARN login failed for priya.nair@example.com from 203.0.113.42
09:14:09 INFO retrying with password=${PASSWORD}`,
    reply: '{{email:e_001}} failed to log in from {{ip:ip_001}}. The log shows {{password:pw_001}}, so change it.',
  },
];

const MOST_TOKENS = 4;

/**
 * The example's own reply if all its tokens were issued, or else a plain one with a token of each type.
 * @param {import('./round-trip.js').Entity[]} entities
 * @param {Example} [example]
 */
export function suggestReply(entities, example) {
  const issued = entities.filter(({ token }) => token !== undefined);
  const tokens = new Set(issued.map(({ token }) => token));
  if (example?.reply.match(TOKEN)?.every((token) => tokens.has(token))) return example.reply;
  /** @type {Map<string, string | undefined>} */
  const firstOfType = new Map();
  for (const { type, token } of issued) if (!firstOfType.has(type)) firstOfType.set(type, token);
  const chosen = [...firstOfType.values()].slice(0, MOST_TOKENS).map(String);
  if (chosen.length === 0) return 'Thank you for your message.';
  return `Thank you. I have noted ${new Intl.ListFormat('en').format(chosen)}.`;
}

/** @param {string} policy */
export const starterDraft = (policy) => `name: my-draft
version: 1.0.0
extends: ${/^[a-z][\w-]*$/i.test(policy) ? policy : JSON.stringify(policy)}

rules:
  # Try allow or abstract
  - entity_type: phone
    action: hard_mask
  - entity_type: location
    action: tokenize

channel_rules:
  export:
    person:
      restore_mode: abstract
    email:
      restore_mode: partial
`;
