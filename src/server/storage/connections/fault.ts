import { CoatcheckError } from '../../../common/errors';

/** The database could not do its job. Of the driver's error, which may quote a row or a URL, only the code is kept. */
export class DatabaseFault extends CoatcheckError {
  readonly reason: string;

  constructor(cause: unknown) {
    super('GUARDAI_UNAVAILABLE', 'The database is unavailable. Try again shortly.', { retryAfterSeconds: 1 });
    const code = (cause as { code?: unknown } | undefined)?.code;
    this.reason = typeof code === 'string' && /^[A-Z\d_]{1,40}$/.test(code) ? code : 'NO_ANSWER';
  }
}
