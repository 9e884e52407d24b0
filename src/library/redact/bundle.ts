import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as Redaction from './redact-text';

/** `redact-text.ts` and the hundred modules behind it as one file, which `tools/bundle` writes with V8's bytecode. */
export const BUNDLE = join(__dirname, 'redact-text.bundle.js');
export const BYTECODE = join(__dirname, 'redact-text.bundle.cache');

/** Another version of Node refuses the bytecode, and compiles the source. */
export function runBundle(cachedData?: Buffer): { script: Script; exports: typeof Redaction } {
  const source = `(function (module, require, __filename) {${readFileSync(BUNDLE, 'utf8')}\n})`;
  const script = new Script(source, { filename: BUNDLE, cachedData });
  const module = { exports: {} as typeof Redaction };
  (script.runInThisContext() as (...scope: unknown[]) => void)(module, require, BUNDLE);
  return { script, exports: module.exports };
}

let loaded: typeof Redaction | undefined;

/** Loads the catalogue on first use. A user's own bundler leaves those two files behind, and follows the `require`. */
export function redaction(): typeof Redaction {
  loaded ??=
    existsSync(BUNDLE) && existsSync(BYTECODE)
      ? runBundle(readFileSync(BYTECODE)).exports
      : // eslint-disable-next-line @typescript-eslint/no-require-imports
        (require('./redact-text') as typeof Redaction);
  return loaded;
}
