import { getSystemErrorMap } from 'node:util';
import { CoatcheckError } from '../common';

export const EXIT = { ok: 0, failed: 1, cannotRun: 2, refused: 3 } as const;

/** A mistake of the user's. Its message is shown as it is. */
export class CommandError extends Error {
  override readonly name = 'CommandError';
}

/** By name, so that `--help` need not load the modules that define them. */
const CODES: Partial<Record<string, string>> = {
  CommandError: 'USAGE',
  SettingsError: 'SETTINGS',
  PolicyLoadError: 'POLICY',
};

export function describeError(error: unknown): { code: string; message: string } {
  if (error instanceof CoatcheckError) return { code: error.code, message: error.message };
  const { name, message, errno } = error as NodeJS.ErrnoException;
  if (CODES[name]) return { code: CODES[name], message };
  const [code, cause] = getSystemErrorMap().get(errno ?? 0) ?? [];
  if (code && cause) return { code, message: `${cause[0]!.toUpperCase()}${cause.slice(1)} (${code}).` };
  // Its own message may quote a value.
  return { code: 'GUARDAI_INTERNAL_ERROR', message: `An unexpected error (${name}).` };
}

export const isRefusal = (error: unknown): boolean =>
  error instanceof CoatcheckError && ['GUARDAI_POLICY_DENIED', 'GUARDAI_OUTPUT_BLOCKED'].includes(error.code);

/** Of several outcomes, a failure outranks a refusal: it means that something was not looked at. */
export function endWith(code: typeof EXIT.failed | typeof EXIT.refused): void {
  if (process.exitCode !== EXIT.failed) process.exitCode = code;
}
