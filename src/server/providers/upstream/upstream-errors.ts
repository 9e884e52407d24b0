import { CoatcheckError } from '../../../common/errors';

const GATEWAY_TIMEOUT = 504;
const TIMEOUTS = ['UND_ERR_HEADERS_TIMEOUT', 'UND_ERR_BODY_TIMEOUT'];

export const upstreamFailed = (message: string): CoatcheckError =>
  new CoatcheckError('GUARDAI_UPSTREAM_FAILED', message);

class UpstreamTimeout extends CoatcheckError {
  override get status(): number {
    return GATEWAY_TIMEOUT;
  }
}

/** Only the code of a fault is told: its message may quote what the provider sent. */
export function upstreamFault(cause: unknown, sentence: string, timeoutMs: number): CoatcheckError {
  if (cause instanceof CoatcheckError) return cause;
  const { code } = cause as { code?: unknown };
  if (typeof code !== 'string') return upstreamFailed(`${sentence}.`);
  if (!TIMEOUTS.includes(code)) return upstreamFailed(`${sentence} (${code}).`);
  const message = `The provider was silent for ${timeoutMs} ms (limits.upstream_ms).`;
  return new UpstreamTimeout('GUARDAI_UPSTREAM_FAILED', message);
}
