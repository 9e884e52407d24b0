import type { ErrorCode } from '../../common/errors';
import type { HeldFile, ReadOrder } from './file-reader';

/** To a reader process. It answers each but `release`, and has one file at a time. */
export type ReaderRequest =
  | { readonly do: 'open'; readonly order: ReadOrder }
  | { readonly do: 'boxes'; readonly spans: Parameters<HeldFile['boxesOf']>[0] }
  | { readonly do: 'write'; readonly edits: Parameters<HeldFile['write']>[0] }
  | { readonly do: 'release' };

export interface ReaderReply {
  /** Sent once, unasked: the process has started. */
  readonly isGreeting?: true;
  readonly result?: unknown;
  readonly error?: { readonly code: ErrorCode; readonly message: string; readonly details?: string };
  /** What the process has resident, in bytes. */
  readonly memory: number;
}
