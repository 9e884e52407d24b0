import type { IncomingHttpHeaders } from 'node:http';
import { invalidInput } from '../../common';
import { PROVIDERS } from '../providers';
import type { Provider } from '../providers/provider';

export const KEY_HEADER = 'x-coatcheck-key';

// A gateway may speak one provider's format and take another's headers, so each list holds those of all providers.
const SENT_UP = PROVIDERS.flatMap(({ requestHeaders }) => requestHeaders);
const SENT_DOWN = [/^(?:retry-after(?:-ms)?|x-should-retry)$/, ...PROVIDERS.map((each) => each.responseHeaders)];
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

/** Where a client may have put its key for this provider. */
export const keyHeadersOf = ({ key }: Provider): string[] => [...new Set(['authorization', 'x-api-key', key.header])];

/** An allow list. `passesKey` is false where the client's key slot holds a Coatcheck key. */
export function headersForProvider(
  provider: Provider,
  headers: IncomingHttpHeaders,
  passesKey: boolean,
): Record<string, string> {
  const sent: Record<string, string> = {};
  for (const name of passesKey ? [...SENT_UP, ...keyHeadersOf(provider)] : SENT_UP) {
    const value = headers[name]?.toString();
    if (value !== undefined && value.replace(/^bearer +/i, '') !== headers[KEY_HEADER]) sent[name] = value;
  }
  return sent;
}

export const headersForClient = (headers: IncomingHttpHeaders): IncomingHttpHeaders =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => SENT_DOWN.some((allowed) => allowed.test(name))));
