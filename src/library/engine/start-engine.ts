import { Type } from '@sinclair/typebox';
import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { DEFAULT_LIMITS, invalidInput, type Limits } from '../../common';
import { requestChecker } from '../../common/validation/request-checker';
import { Closed, Name } from '../../common/validation/schema';
import { formatProblem, type FileProblem } from '../../common/yaml/yaml-file';
import { Engine } from '../../engine/engine';
import { PolicyLoadError } from '../../engine/policy/policy-store';
import { MIN_SECRET_LENGTH } from '../../engine/session/keyring';
import { MemorySessionStore } from '../../engine/session/memory-store';
import { camelName, toSnake } from './camel-case';

const Count = Type.Optional(Type.Integer({ minimum: 1 }));

const checkOptions = requestChecker(
  Closed({
    policiesDir: Type.Optional(Type.String({ minLength: 1 })),
    secret: Type.Optional(
      Type.Unsafe<string | string[]>({
        type: ['string', 'array'],
        minLength: MIN_SECRET_LENGTH,
        minItems: 1,
        items: Type.String({ minLength: MIN_SECRET_LENGTH }),
      }),
    ),
    defaultPolicy: Type.Optional(Name('The policy of calls that name none.')),
    ttlSeconds: Count,
    maxTtlSeconds: Count,
    limits: Type.Optional(
      Closed(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [camelName(name), Count]))),
    ),
  }),
);

/** A library has no log, and an edit that did not take effect must not go unnoticed. */
function warnOfBrokenPolicies({ ok, errors }: { ok: boolean; errors: FileProblem[] }): void {
  if (ok) return;
  const lines = ['The policies could not be reloaded, so the last good ones stay:', ...errors.map(formatProblem)];
  process.emitWarning(lines.join('\n'), 'CoatcheckWarning');
}

export function startEngine(options: unknown): Engine {
  const { secret, policiesDir, limits: ownLimits = {}, ...rest } = checkOptions(options ?? {});
  const limits = { ...DEFAULT_LIMITS, ...(toSnake(ownLimits) as Partial<Limits>) };
  const store = new MemorySessionStore(limits.session_store_bytes);
  try {
    return new Engine({
      ...rest,
      secrets: [secret ?? randomBytes(32).toString('base64url')].flat(),
      // The program may change its working directory while the folder is watched.
      policiesDir: policiesDir && resolve(policiesDir),
      onPolicyReload: warnOfBrokenPolicies,
      limits,
      store,
    });
  } catch (error) {
    store.close();
    throw error instanceof PolicyLoadError ? invalidInput(error.message) : error;
  }
}
