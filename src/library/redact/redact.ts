import { invalidInput } from '../../common/errors';
import { redaction } from './bundle';
import { customSearches } from './custom-patterns';
import type { RedactOptions, RedactResult } from './types';

/** Replaces personal data and secrets with labels such as `[EMAIL]`, for good. It does not look for names. */
export function redact(text: string, options?: RedactOptions): RedactResult {
  if (typeof text !== 'string') throw invalidInput('text must be of type string.');
  return redaction().redactText(text, customSearches(options));
}
