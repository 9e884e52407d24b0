// What nearly every file needs. It loads no package.
export * from './caller';
export * from './collections';
export * from './elapsed';
export * from './errors';
export * from './limits';
export type { Edit, Span } from './span';
