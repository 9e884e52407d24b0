export { Coatcheck } from './client';
export * from './errors';
export { fileBytes, type FileInput } from './files';
export type { Session, Shield, ShieldOptions } from './shield';
export type * from './text-stream';
export type { Chunks, TextStream } from './text-stream';
export type { CallOptions, ClientOptions } from './transport';
export type * from './types';
