import type { JsonObject } from '../providers/endpoint';
import type { Provider } from '../providers/provider';
import { upstreamFailed } from '../providers/upstream/upstream-reply';
import { objectIn } from '../providers/wire/json';

const MAX_QUOTED = 1000;

export function parseReply(text: string): JsonObject {
  const reply = objectIn(text);
  if (!reply) throw upstreamFailed("The provider's reply is neither a JSON object nor an event stream.");
  return reply;
}

/** A provider's error goes on with any tokens in it, since clients log errors. A gateway's page is given its shape. */
export function passedError(provider: Provider, status: number, body: string, ownKey?: string): string {
  const text = ownKey === undefined ? body : body.replaceAll(ownKey, '[REDACTED]');
  if (objectIn(text)) return text;
  const message = `The provider answered ${status}: ${text.slice(0, MAX_QUOTED).trim() || '(no text)'}`;
  return JSON.stringify(provider.errorBody({ status, message, code: 'GUARDAI_UPSTREAM_FAILED' }));
}
