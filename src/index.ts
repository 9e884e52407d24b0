export { CoatcheckError, type ErrorCode } from './errors';
export { createEngine } from './library/engine/create-engine';
export type * from './library/engine/types';
