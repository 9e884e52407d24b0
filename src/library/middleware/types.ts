import type { CoatcheckError } from '../../common';
import type { RedactOptions } from '../redact/types';

export interface RedactResponsesOptions extends Pick<RedactOptions, 'redactionPatterns'> {
  /** Told why a response was withheld. The default is a process warning. */
  readonly onError?: (error: CoatcheckError) => void;
  /** A larger JSON response is withheld. The default is 10 MB. */
  readonly maxBytes?: number;
}
