import { invalidInput } from '../../common';
import { customSearches } from './custom-patterns';
import type * as Redaction from './redact-text';
import type { RedactOptions, RedactResult } from './types';

let loaded: typeof Redaction | undefined;
// eslint-disable-next-line @typescript-eslint/no-require-imports -- importing the package must not load the catalogue
export const loadRedaction = (): typeof Redaction => (loaded ??= require('./redact-text') as typeof Redaction);

/** Replaces personal data and secrets with labels such as `[EMAIL]`, for good. It does not look for names. */
export function redact(text: string, options?: RedactOptions): RedactResult {
  if (typeof text !== 'string') throw invalidInput('text must be of type string.');
  return loadRedaction().redactText(text, customSearches(options));
}
