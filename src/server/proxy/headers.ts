import type { IncomingHttpHeaders } from 'node:http';
import { invalidInput } from '../../common/errors';

export const KEY_HEADER = 'x-coatcheck-key';

const KEY_SLOTS = ['authorization', 'x-api-key'];
const SENT_UP = [
  ...['organization', 'project', 'beta'].map((name) => `openai-${name}`),
  ...['version', 'beta', 'workspace-id', 'user-profile-id'].map((name) => `anthropic-${name}`),
];
const SENT_DOWN = /^(?:(?:x-)?request-id|retry-after(?:-ms)?|x-should-retry|(?:x|anthropic)-ratelimit-[\w-]+)$/;

const OPTIONS = ['policy', 'channel', 'session'] as const;
const OWN_HEADERS = [KEY_HEADER, ...OPTIONS.map((name) => `x-coatcheck-${name}`)];
const MAX_OPTION_LENGTH = 255;

export type ProxyOptions = Partial<Record<(typeof OPTIONS)[number], string>>;

/** A misspelt or empty channel header must not restore everything, so both are refused. */
export function optionsOf(headers: IncomingHttpHeaders): ProxyOptions {
  if (Object.keys(headers).some((name) => name.startsWith('x-coatcheck-') && !OWN_HEADERS.includes(name))) {
    throw invalidInput(`An X-Coatcheck header is unknown. There are: ${OWN_HEADERS.join(', ')}.`);
  }
  const options: ProxyOptions = {};
  for (const name of OPTIONS) {
    const value = headers[`x-coatcheck-${name}`]?.toString();
    if (value === '' || (value?.length ?? 0) > MAX_OPTION_LENGTH) {
      throw invalidInput(`The header x-coatcheck-${name} must have 1 to ${MAX_OPTION_LENGTH} characters.`);
    }
    options[name] = value;
  }
  return options;
}

/** An allow list. `passesKey` is false where the client's key slot holds a Coatcheck key. */
export function headersForProvider(headers: IncomingHttpHeaders, passesKey: boolean): Record<string, string> {
  const sent: Record<string, string> = {};
  for (const name of passesKey ? [...SENT_UP, ...KEY_SLOTS] : SENT_UP) {
    const value = headers[name]?.toString();
    if (value !== undefined && value.replace(/^bearer +/i, '') !== headers[KEY_HEADER]) sent[name] = value;
  }
  return sent;
}

export const headersForClient = (headers: IncomingHttpHeaders): IncomingHttpHeaders =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => SENT_DOWN.test(name)));
