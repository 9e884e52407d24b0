export interface ErrorFacts {
  /** The server's code, in either dialect, or one of the client's: `connection_failed`, `timeout`, `unexpected_reply`. */
  code: string;
  /** Absent if no reply came, and for an error inside a stream. */
  status?: number;
  requestId?: string;
  details?: string;
  retryAfterSeconds?: number;
}

/** Holds nothing of the request, so it is safe to log. */
export class CoatcheckError extends Error {
  override name = 'CoatcheckError';
  declare readonly code: string;
  declare readonly status?: number;
  declare readonly requestId?: string;
  declare readonly details?: string;
  declare readonly retryAfterSeconds?: number;

  constructor(message: string, facts: ErrorFacts) {
    super(message);
    Object.assign(this, facts);
  }
}

// The names are spelt out, because bundlers rename classes.
export class InvalidRequestError extends CoatcheckError {
  override name = 'InvalidRequestError';
}
export class AuthenticationError extends CoatcheckError {
  override name = 'AuthenticationError';
}
export class DeniedError extends CoatcheckError {
  override name = 'DeniedError';
}
export class NotFoundError extends CoatcheckError {
  override name = 'NotFoundError';
}
export class SessionExpiredError extends CoatcheckError {
  override name = 'SessionExpiredError';
}
export class OutputBlockedError extends CoatcheckError {
  override name = 'OutputBlockedError';
}
export class UnresolvedTokenError extends CoatcheckError {
  override name = 'UnresolvedTokenError';
}
export class RateLimitError extends CoatcheckError {
  override name = 'RateLimitError';
}
export class ServerError extends CoatcheckError {
  override name = 'ServerError';
}
export class NetworkError extends CoatcheckError {
  override name = 'NetworkError';
}
export class RequestTimeoutError extends NetworkError {
  override name = 'RequestTimeoutError';
}
