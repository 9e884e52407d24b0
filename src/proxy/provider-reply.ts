import type { ProviderName } from '../llm/providers';
import { upstreamFailed } from '../llm/upstream-errors';
import { parseJson } from '../text/exact-json';
import { isRecord } from '../validation/request-checker';
import type { JsonObject } from './endpoint';
import { providerError } from './provider-errors';

const MAX_QUOTED = 1000;

function objectIn(text: string): JsonObject | undefined {
  try {
    const value = parseJson(text);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function parseReply(text: string): JsonObject {
  const reply = objectIn(text);
  if (!reply) throw upstreamFailed("The provider's reply is neither a JSON object nor an event stream.");
  return reply;
}

/** A provider's error goes on with any tokens in it, since clients log errors. A gateway's page is given its shape. */
export function passedError(provider: ProviderName, status: number, body: string, ownKey?: string): string {
  const text = ownKey === undefined ? body : body.replaceAll(ownKey, '[REDACTED]');
  if (objectIn(text)) return text;
  const message = `The provider answered ${status}: ${text.slice(0, MAX_QUOTED).trim() || '(no text)'}`;
  return JSON.stringify(providerError(provider, { status, message, code: 'GUARDAI_UPSTREAM_FAILED' }));
}
