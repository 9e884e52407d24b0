import type { RehydrateResponse, TransformResponse } from './types';

type Summary<Response> = Omit<Response, `${'safe' | 'restored'}_${string}`> & { truncated?: string[] };

export type TransformSummary = Summary<TransformResponse>;
export type RehydrateSummary = Summary<RehydrateResponse>;

export type RedactEvent =
  | { event: 'session'; data: { session: string; rehydration_key?: string } }
  | { event: 'redacted'; data: { text: string; entities: number } }
  | { event: 'done'; data: { chars: number } };
