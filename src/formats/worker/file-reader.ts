import type { ErrorCode, Limits } from '../../common';
import type { Direction, FileInput } from '../format';
import type { FileOrigin } from '../origins';
import type { PackedEdits, PackedFields } from '../packed';
import type { Box } from '../transcript';

export interface ReadOrder {
  readonly file: FileInput;
  readonly direction: Direction;
  readonly limits: Limits;
  /** Those of the session, on the way back. */
  readonly origins?: readonly FileOrigin[];
}

export interface FileContent {
  readonly mediaType: string;
  readonly text: string;
  readonly fields: PackedFields;
  /** Some of the text was read from a picture. */
  readonly hasBoxes: boolean;
  /** So far: writing may add to it. */
  readonly removed: RemovedPart[];
}

export interface RemovedPart {
  readonly part: string;
  readonly reason: string;
}

export interface WrittenFile {
  readonly bytes: Buffer;
  readonly removed: RemovedPart[];
  readonly origins: FileOrigin[];
}

/** A file that has been read, and waits for its edits. */
export interface HeldFile {
  readonly content: FileContent;
  /** Where each of the sorted spans of the text is shown. */
  boxesOf(spans: readonly (readonly [start: number, end: number])[]): Promise<(Box[] | undefined)[]>;
  /** Once only. */
  write(edits: PackedEdits): Promise<WrittenFile>;
  release(): void;
}

/** Runs the parsers. All that goes in and out is plain data, so they may run in another process. */
export interface FileReader {
  /** `deadline` is in the terms of `performance.now()`. */
  open(order: ReadOrder, deadline: number): Promise<HeldFile>;
  close(): void;
}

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
