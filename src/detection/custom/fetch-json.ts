import { DetectorFault } from '../detector';

export interface RemoteCall {
  readonly url: string;
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: unknown;
  readonly timeoutMs: number;
  readonly maxReplyBytes: number;
}

async function readReply(response: Response, maxBytes: number): Promise<string> {
  if (!response.ok) throw new DetectorFault(`got the status ${response.status} from its endpoint`);
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    bytes += chunk.length;
    if (bytes > maxBytes) throw new DetectorFault(`got a reply of more than ${maxBytes} bytes`);
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

/** Throws a DetectorFault, which holds nothing of the request, the URL or the reply. */
export async function fetchJson({
  url,
  method,
  headers,
  body,
  timeoutMs,
  maxReplyBytes,
}: RemoteCall): Promise<unknown> {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), timeoutMs);
  try {
    const sent = new Headers(headers);
    if (body !== undefined && !sent.has('content-type')) sent.set('content-type', 'application/json');
    // A redirect would take the text to a host that the operator never named.
    const init = {
      method,
      headers: sent,
      body: JSON.stringify(body),
      redirect: 'manual',
      signal: abort.signal,
    } as const;
    return JSON.parse(await readReply(await fetch(url, init), maxReplyBytes));
  } catch (error) {
    if (error instanceof DetectorFault) throw error;
    if (error instanceof SyntaxError) throw new DetectorFault('got a reply that is not JSON');
    throw new DetectorFault(abort.signal.aborted ? 'got no reply within timeout_ms' : 'could not reach its endpoint');
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
}
