import { UNRESTRICTED_CALLER } from '../../src/common/caller';
import { DEFAULT_LIMITS } from '../../src/common/limits';
import { nerDetector, regexDetector } from '../../src/detection/builtin-detectors';
import { Engine, type EngineOptions } from '../../src/engine/engine';
import { MemorySessionStore } from '../../src/engine/session/memory-store';
import { removeFolder, tempFolder, type Files } from './folders';

export const testSecret = (name = 'current') => [name, 'made', 'up', 'for', 'tests'].join('-');

export type TestEngineOptions = Partial<EngineOptions> & { policies?: Files };

let builtin;
/** Loaded once for each spec file. */
export const builtinDetectors = () => (builtin ??= [regexDetector(), nerDetector()]);

/** An engine in this process, with a memory store unless `store` is given, even as undefined. */
export function createTestEngine({ policies, ...options }: TestEngineOptions = {}) {
  const policiesDir = policies && tempFolder(policies);
  const storeBytes = options.limits?.session_store_bytes ?? DEFAULT_LIMITS.session_store_bytes;
  const engine = new Engine({
    secrets: [testSecret()],
    store: 'store' in options ? undefined : new MemorySessionStore(storeBytes, options.now),
    policiesDir,
    detectors: options.detectors ?? builtinDetectors(),
    ...options,
  });
  const transform = (body, caller = UNRESTRICTED_CALLER) => engine.transformer.transform(caller, body);
  const rehydrate = (body, caller = UNRESTRICTED_CALLER) => engine.rehydrator.rehydrate(caller, body);
  return {
    engine,
    policiesDir,
    transform,
    rehydrate,
    detect: (body, caller = UNRESTRICTED_CALLER) => engine.inspector.detect(caller, body),
    evaluate: (body, caller = UNRESTRICTED_CALLER) => engine.inspector.evaluate(caller, body),
    /** The text that `output` restores to, in the session of a transform's response. */
    async restore(transformed, output = transformed.safe_text, fields = {}) {
      return (await rehydrate({ ...sessionOf(transformed), output, ...fields })).restored_text;
    },
    close() {
      engine.close();
      if (policiesDir) removeFolder(policiesDir);
    },
  };
}

export type TestEngine = ReturnType<typeof createTestEngine>;

/** One engine for the enclosing file or `describe`. Its fields are there once the tests run. */
export function useEngine(options?: TestEngineOptions) {
  const engine = {} as TestEngine;
  beforeAll(() => void Object.assign(engine, createTestEngine(options)));
  afterAll(() => engine.close?.());
  return engine;
}

/** The request field that continues a response's session: its blob if it has one. */
export const sessionOf = ({ session_id, session_state }) => (session_state ? { session_state } : { session_id });

/** Matches an error of the engine. The code is given without its prefix. */
export const refusal = (code: string, message = '') => ({
  code: `GUARDAI_${code}`,
  message: expect.stringContaining(message),
});
