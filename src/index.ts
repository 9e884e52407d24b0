import './library/check-bundle';

export { CoatcheckError, type ErrorCode } from './common/errors';
export { createEngine } from './library/engine/create-engine';
export type * from './library/engine/types';
export { redact } from './library/redact/redact';
export type { RedactFinding, RedactionPattern, RedactOptions, RedactResult } from './library/redact/types';
export { expressRedact } from './library/middleware/express';
export { fastifyRedact } from './library/middleware/fastify';
export type { RedactResponsesOptions } from './library/middleware/types';
export { guard, wrapAgentTool } from './library/agent-tool/entry-points';
export type {
  GuardPolicy,
  GuardResult,
  Resolver,
  ViolationType,
  WrapAgentToolOptions,
} from './library/agent-tool/types';
