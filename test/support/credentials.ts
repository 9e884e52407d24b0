import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { once } from 'node:events';
import { createServer } from 'node:http';

export const keyOf = (name: string) => ['made', 'up', 'key', 'for', 'tests', name].join('-');

export const apiKey = (name: string, scopes: readonly string[], more = {}) => ({
  name,
  key: keyOf(name),
  scopes,
  ...more,
});

export const withKey = (name: string, more = {}) => ({ 'x-api-key': keyOf(name), ...more });

export async function signingKey(kid: string, alg = 'ES256') {
  const { publicKey, privateKey } = await generateKeyPair(alg, { extractable: true });
  return { kid, alg, publicKey, privateKey, jwk: { ...(await exportJWK(publicKey)), kid, use: 'sig' } };
}

/** An identity provider on loopback. Set `keys` to change what it publishes, and `answer` to make it misbehave. */
export async function startIssuer() {
  const key = await signingKey('first', 'RS256');
  const server = createServer((request, response) => {
    issuer.fetches++;
    if (issuer.answer) issuer.answer(response, request);
    else response.end(JSON.stringify({ keys: issuer.keys.map(({ jwk }) => jwk) }));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const issuer = {
    key,
    keys: [key],
    fetches: 0,
    answer: undefined,
    settings: { jwks_uri: `${url}/keys`, issuer: url, audience: 'coatcheck' },
    claims: (more = {}) => ({
      ...{ iss: url, aud: 'coatcheck', sub: 'ada', scope: 'transform', exp: Math.floor(Date.now() / 1000) + 3600 },
      ...more,
    }),
    sign: (claims = {}, { kid, alg, privateKey } = key, header = {}) =>
      new SignJWT(issuer.claims(claims)).setProtectedHeader({ alg, kid, ...header }).sign(privateKey),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  return issuer;
}
