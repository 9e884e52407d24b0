import type { Caller } from '../../common';
import type { Engine } from '../../engine/engine';
import { Redactor } from '../peyeeye/redactor';

type Handler = (engine: Engine, caller: Caller, body: unknown) => Promise<unknown>;

/** The routes that need nothing but an engine, and so can be served by another thread's. */
export const LONG_ROUTES: Readonly<Record<string, Handler>> = {
  '/v1/transform': ({ transformer }, caller, body) => transformer.transform(caller, body),
  '/v1/rehydrate': ({ rehydrator }, caller, body) => rehydrator.rehydrate(caller, body),
  '/v1/detect': ({ inspector }, caller, body) => inspector.detect(caller, body),
  '/v1/evaluate-policy': ({ inspector }, caller, body) => inspector.evaluate(caller, body),
  '/v1/batch/transform': ({ batch }, caller, body) => batch.transform(caller, body),
  '/v1/batch/detect': ({ batch }, caller, body) => batch.detect(caller, body),
  '/v1/redact': (engine, caller, body) => new Redactor(engine).redact(caller, body),
};
