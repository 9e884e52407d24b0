import { Strategy, type VerifiedCallback } from 'passport-jwt';
import { CoatcheckError } from '../../common/errors';
import { JWT_ALGORITHMS, JWT_TIMES, type JwtSettings } from '../config/auth.settings';
import { authFailed, type Credential } from './credential';
import { credentialOfToken, type Claims } from './jwt-claims';
import { SigningKeys } from './signing-keys';

/** A strategy as Passport runs it: one copy for each attempt, which reports through these three. */
interface Attempt {
  authenticate(token: string): void;
  success: (claims: Claims) => void;
  fail: (cause: unknown) => void;
  error: (cause: unknown) => void;
}

const REASONS: readonly (readonly [RegExp, string])[] = [
  [/^jwt expired/, 'The token has expired.'],
  [/^jwt not active/, 'The token is not valid yet.'],
  [/^jwt issuer/, 'The token is from another issuer.'],
];

/** The libraries' messages can quote the token or the settings, so none is passed on. */
function refusalFor(cause: unknown): CoatcheckError {
  if (cause instanceof CoatcheckError) return cause;
  const reason = REASONS.find(([pattern]) => pattern.test((cause as Error).message));
  return authFailed(reason?.[1] ?? 'The credential is not valid.');
}

const headerOf = (token: string): Claims =>
  JSON.parse(Buffer.from(token.split('.', 1)[0]!, 'base64url').toString()) as Claims;

export class JwtVerifier {
  private readonly strategy: Strategy;

  constructor(
    private readonly settings: JwtSettings,
    warn: (message: string) => void,
  ) {
    const { issuer, algorithms = [...JWT_ALGORITHMS] } = settings;
    const keys = new SigningKeys(settings, warn);
    const keyFor = async (token: string): Promise<unknown> => {
      const { kid, alg, crit } = headerOf(token);
      const algorithm = algorithms.find((each) => each === alg);
      if (!algorithm) throw authFailed("The token's algorithm is not accepted.");
      if (crit !== undefined) throw authFailed('The token needs an extension that is not supported.');
      return keys.find(kid, algorithm);
    };
    this.strategy = new Strategy(
      {
        issuer,
        algorithms,
        jsonWebTokenOptions: { clockTolerance: settings.clock_tolerance_seconds ?? JWT_TIMES.clock_tolerance_seconds },
        jwtFromRequest: (token: string) => token,
        // The types ask for PEM text, but a KeyObject works too and saves parsing the key for each request.
        secretOrKeyProvider: (_request, token: string, done) =>
          void keyFor(token)
            .then((key) => done(null, key as Buffer))
            .catch(done),
      },
      (claims: Claims, done: VerifiedCallback) => done(null, claims),
    );
  }

  /** Rejects with GUARDAI_AUTH_FAILED. */
  async verify(token: string): Promise<Credential> {
    const claims = await new Promise<Claims>((success, reject) => {
      const fail = (cause: unknown): void => reject(refusalFor(cause));
      Object.assign(Object.create(this.strategy) as Attempt, { success, fail, error: fail }).authenticate(token);
    });
    return credentialOfToken(headerOf(token), claims, this.settings);
  }
}
