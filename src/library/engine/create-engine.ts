import type * as Opener from './open-engine';
import type { CoatcheckEngine, EngineOptions } from './types';

// Those who only call `redact` should not wait for the tagger, the policies and the schemas.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const loadOpener = (): typeof Opener => require('./open-engine') as typeof Opener;

/** The whole engine in this process. It writes no file, and does not keep the process alive. */
export const createEngine = (options: EngineOptions = {}): Promise<CoatcheckEngine> =>
  new Promise((resolve) => resolve(loadOpener().openEngine(options)));
