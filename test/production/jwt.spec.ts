import { exportSPKI, UnsecuredJWT } from 'jose';
import { JwtVerifier } from '../../src/server/auth/jwt-verifier';
import { apiKey, keyOf, signingKey, startIssuer } from '../support/credentials';
import { startServer } from '../support/server';

let issuer;

const verifier = (settings = {}) => new JwtVerifier({ ...issuer.settings, ...settings }, () => undefined);
const statusOf = async (tokens, token) =>
  tokens.verify(await token).then(
    () => 200,
    (error) => error.status,
  );

describe('a token', () => {
  beforeAll(async () => void (issuer = await startIssuer()));
  afterAll(() => issuer.stop());
  afterEach(() => jest.useRealTimers());

  describe('over HTTP', () => {
    let server;
    const transform = async (token, body = { input: 'ada@example.org' }) =>
      server.call('POST', '/v1/transform', { body, headers: { authorization: `Bearer ${await token}` } });

    beforeAll(async () => {
      const jwt = { ...issuer.settings, algorithms: ['RS256'], rate_limit: { per_second: 0.001, burst: 20 } };
      server = await startServer({ settings: { auth: { jwt, api_keys: [apiKey('app', ['transform'])] } } });
    });
    afterAll(() => server.stop());

    it('works beside API keys, within its scopes', async () => {
      const tokens = [issuer.sign(), keyOf('app'), issuer.sign({ scope: 'detect' })];
      expect(await Promise.all(tokens.map(async (token) => (await transform(token)).status))).toEqual([200, 200, 403]);
    });

    const signedWithPublicKey = async () => {
      const privateKey = Buffer.from(await exportSPKI(issuer.key.publicKey));
      return issuer.sign({}, { kid: 'first', alg: 'HS256', privateKey });
    };
    const carryingItsKey = async () => {
      const own = await signingKey('first', 'RS256');
      return issuer.sign({}, own, { jwk: own.jwk });
    };
    const withOtherClaims = async () => {
      const [header, , signature] = (await issuer.sign()).split('.');
      return [header, (await issuer.sign({ scope: 'admin' })).split('.')[1], signature].join('.');
    };

    it.each([
      ['with the algorithm none', () => new UnsecuredJWT(issuer.claims()).encode()],
      ['with HS256 keyed with the public key', signedWithPublicKey],
      ['with an unlisted algorithm', () => issuer.sign({}, { ...issuer.key, alg: 'RS512' })],
      ['with its own key in the header', carryingItsKey],
      ['with a critical extension', () => issuer.sign({}, issuer.key, { crit: ['b64'], b64: true })],
      ['with changed claims', withOtherClaims],
      ['without its signature', async () => (await issuer.sign()).replace(/[^.]+$/, '')],
      ['whose header is null', () => `${Buffer.from('null').toString('base64url')}.e30.AA`],
      ['that is none', () => 'a.b.c'],
    ])('is refused %s', async (_, make) => {
      const { status, body, headers } = await transform(make());
      expect([status, body.code]).toEqual([401, 'GUARDAI_AUTH_FAILED']);
      expect(headers['www-authenticate']).toContain('invalid_token');
    });

    it("keeps to its tenant's sessions", async () => {
      const { session_id } = (await transform(issuer.sign({ tenant_id: 'acme' }))).body;
      const extend = async (claims) => (await transform(issuer.sign(claims), { input: '', session_id })).status;
      expect([await extend({ tenant_id: 'acme' }), await extend({ tenant_id: 'other' }), await extend({})]).toEqual([
        200, 410, 410,
      ]);
    });

    it('shares its rate limit with the other tokens of its subject only', async () => {
      const left = async (claims) => (await transform(issuer.sign(claims))).headers['x-ratelimit-remaining'];
      expect([await left({ sub: 'a' }), await left({ sub: 'a', jti: '2' }), await left({ sub: 'b' })]).toEqual([
        '19',
        '18',
        '19',
      ]);
    });
  });

  const NOW = 2_000_000_000;
  it.each([
    ['expired', { exp: NOW - 5 }, 401],
    ['expired, one second inside the tolerance', { exp: NOW - 4 }, 200],
    ['not yet valid', { nbf: NOW + 6 }, 401],
    ['not yet valid, one second inside the tolerance', { nbf: NOW + 4 }, 200],
    ['without an expiry', { exp: undefined }, 401],
    ['with text for an expiry', { exp: 'never' }, 401],
    ['for another audience', { aud: 'other' }, 401],
    ['for several audiences', { aud: ['other', 'coatcheck'] }, 200],
    ['without an audience', { aud: undefined }, 401],
    ['from another issuer', { iss: 'other' }, 401],
    ['without an issuer', { iss: undefined }, 401],
    ['with a list for a tenant', { tenant_id: ['a', 'b'] }, 401],
    ['with an empty tenant', { tenant_id: '' }, 401],
  ])('that is %s', async (_, claims, status) => {
    const tokens = verifier();
    await tokens.verify(await issuer.sign());
    jest.useFakeTimers({ now: NOW * 1000, doNotFake: ['performance', 'nextTick', 'setImmediate', 'queueMicrotask'] });
    expect(await statusOf(tokens, issuer.sign(claims))).toBe(status);
  });

  it.each([
    [{}, { scope: 'detect  rag' }],
    [{}, { scope: ['detect', 'rag'] }],
    [{ scope_claim: 'realm.roles' }, { realm: { roles: ['detect', 'rag'] } }],
    [{ scope_claim: 'https://a.example/roles' }, { 'https://a.example/roles': 'detect rag' }],
    [{ scope_claim: ['scp', 'roles'] }, { scp: 'detect rag' }],
    [{ scope_claim: ['scp', 'roles'] }, { roles: ['detect', 'rag'] }],
    [{ scope_claim: ['scp', 'roles'] }, { scp: 'detect', roles: ['rag'] }],
    [{ scope_prefix: 'coatcheck/' }, { scope: 'coatcheck/detect admin other/admin coatcheck/rag' }],
  ])('gives its scopes with %j and %j', async (settings, claims) => {
    expect([...(await verifier(settings).verify(await issuer.sign(claims))).scopes]).toEqual(['detect', 'rag']);
  });

  it("may name its audience in another claim, as Cognito's does", async () => {
    const tokens = verifier({ audience_claim: 'client_id' });
    const statusWith = (claims) => statusOf(tokens, issuer.sign(claims));
    expect(await statusWith({ aud: undefined, client_id: 'coatcheck', token_use: 'access' })).toBe(200);
    expect([await statusWith({ client_id: 'other' }), await statusWith({ aud: 'coatcheck' })]).toEqual([401, 401]);
  });

  it.each([
    [{}, { typ: 'JWT' }, 200],
    [{}, { typ: 'at+jwt' }, 200],
    [{ token_use: 'access' }, {}, 200],
    [{ typ: 'Bearer', nonce: 'n' }, { typ: 'JWT' }, 200],
    [{ token_use: 'id' }, {}, 401],
    [{ typ: 'ID' }, { typ: 'JWT' }, 401],
    [{ typ: 'Refresh' }, {}, 401],
    [{ nonce: 'n' }, { typ: 'JWT' }, 401],
    [{ at_hash: 'h' }, {}, 401],
    [{ events: { 'http://schemas.openid.net/event/backchannel-logout': {} } }, {}, 401],
    [{}, { typ: 'logout+jwt' }, 401],
  ])('with the claims %j and the header %j gets %i under access_tokens_only', async (claims, header, status) => {
    const token = await issuer.sign(claims, issuer.key, header);
    expect(await statusOf(verifier({ access_tokens_only: true }), token)).toBe(status);
    expect(await statusOf(verifier(), token)).toBe(200);
  });

  it('must name its tenant once tenant_claim is set', async () => {
    expect(await verifier().verify(await issuer.sign())).toMatchObject({ tenant: 'default', name: 'ada' });
    const tokens = verifier({ tenant_claim: 'org' });
    expect(await tokens.verify(await issuer.sign({ org: 7 }))).toMatchObject({ tenant: '7' });
    await expect(tokens.verify(await issuer.sign())).rejects.toThrow('claim "org"');
  });
});

describe("the issuer's keys", () => {
  let tokens, second, skippedMs;
  const skip = (seconds) => (skippedMs += seconds * 1000);

  beforeEach(async () => {
    [issuer, second] = await Promise.all([startIssuer(), signingKey('second')]);
    const now = performance.now.bind(performance);
    skippedMs = 0;
    jest.spyOn(performance, 'now').mockImplementation(() => now() + skippedMs);
    tokens = verifier({ cooldown_seconds: 60, cache_seconds: 600, timeout_seconds: 1 });
    await tokens.verify(await issuer.sign());
  });
  afterEach(() => {
    jest.restoreAllMocks();
    issuer.stop();
  });

  it('gain a new one after the cooldown', async () => {
    issuer.keys.push(second);
    expect(await statusOf(tokens, issuer.sign({}, second))).toBe(401);
    skip(60);
    expect(await statusOf(tokens, issuer.sign({}, second))).toBe(200);
  });

  it('lose a removed one when the cache expires', async () => {
    issuer.keys = [second];
    skip(540);
    expect(await statusOf(tokens, issuer.sign())).toBe(200);
    skip(60);
    expect(await statusOf(tokens, issuer.sign())).toBe(401);
  });

  it('are fetched once for 100 unknown ids', async () => {
    skip(60);
    const unknown = (i) => statusOf(tokens, issuer.sign({}, { ...second, kid: `unknown-${i}` }));
    const statuses = await Promise.all(Array.from({ length: 50 }, (_, i) => unknown(i)));
    for (let i = 50; i < 100; i++) statuses.push(await unknown(i));
    expect([new Set(statuses), issuer.fetches]).toEqual([new Set([401]), 2]);
  });

  const redirect = (response, { url }) =>
    url === '/keys'
      ? response.writeHead(302, { location: '/moved' }).end()
      : response.end(JSON.stringify({ keys: [issuer.key.jwk] }));

  it.each([
    ['drops connections', (response) => response.destroy()],
    ['fails', (response) => response.writeHead(500).end()],
    ['hangs', () => undefined],
    ['hangs in mid-answer', (response) => response.write('{')],
    ['redirects', redirect],
  ])('serve until the cache expires while the issuer %s, and again once it is back', async (_, answer) => {
    issuer.answer = answer;
    skip(540);
    const [unknown, known] = [statusOf(tokens, issuer.sign({}, second)), statusOf(tokens, issuer.sign())];
    expect([await known, await unknown, await statusOf(tokens, issuer.sign())]).toEqual([200, 401, 200]);
    skip(60);
    await expect(tokens.verify(await issuer.sign())).rejects.toThrow('cannot be fetched');
    issuer.answer = undefined;
    skip(60);
    expect(await statusOf(tokens, issuer.sign())).toBe(200);
  });
});
