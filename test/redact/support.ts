/** The dialect's calls on a test server. The `try` ones give the whole reply, whatever its status. */
export function dialectOn(server, headers = {}) {
  const call = (method, path, body?, more = {}) =>
    server.call(method, path, { body, headers: { ...headers, ...more } });
  return {
    call,
    redact: (text, more = {}) => server.post('/v1/redact', { text, ...more }, headers),
    tryRedact: (text, more = {}) => call('POST', '/v1/redact', { text, ...more }),
    /** `from` is the reply of a redact call. */
    restore: (from, text = from.redacted, more = {}) =>
      server.post('/v1/rehydrate', { text, session: from.rehydration_key ?? from.session, ...more }, headers),
    async stream(chunks, more = {}) {
      const { text } = await call('POST', '/v1/redact/stream', { chunks, ...more }, { accept: '*/*' });
      return [...text.matchAll(/^event: (\w+)\ndata: (.*)\n\n/gm)].map(([, event, data]) => [event, JSON.parse(data)]);
    },
  };
}

export const failure = (status, code, message = '') => ({
  status,
  body: { code, message: expect.stringContaining(message), request_id: expect.any(String) },
});
