import type { Limits } from '../common';
import type { Transcript } from './transcript';

export type Direction = 'transform' | 'rehydrate';

export interface FileInput {
  readonly bytes: Buffer;
  /** Only a hint, between kinds that the content cannot tell apart. */
  readonly name?: string;
  /** The same. */
  readonly mediaType?: string;
}

/**
 * How values were written where they came from, kept in the session.
 * A form is found only by the very text that it stood for, so it never gives back more than the policy did.
 */
export interface Origins {
  /** On the way in, for text that the format would not write back as it was. */
  keep(place: string, text: string, form?: string): void;
  /** On the way back. It is empty if `keep` was given no form. */
  find(place: string, text: string): string | undefined;
}

/** What a format is given to read a file with. */
export interface Reading {
  readonly direction: Direction;
  readonly limits: Limits;
  readonly transcript: Transcript;
  readonly origins: Origins;
  /** Counts inflated bytes against `limits.unpacked_bytes`, over all nested files, and throws past it. */
  countUnpacked(bytes: number): void;
  /** Lists a part that is left out because it cannot be inspected. Neither argument may hold the file's own text. */
  removed(part: string, reason: string): void;
  /** Opens a file inside this one, into the same transcript. If its kind is not handled, it adds nothing. */
  openNested(file: FileInput): Promise<OpenFile | undefined>;
}

export interface OpenFile {
  readonly mediaType: string;
  /** Called once the transcript's fields have their edits. */
  write(): Promise<Uint8Array> | Uint8Array;
}

/** Reads a file's text into the transcript. A file that it cannot read whole, it refuses with a CoatcheckError. */
export type Opener = (file: FileInput, reading: Reading) => Promise<OpenFile> | OpenFile;

const EXTENSIONS: Record<string, string> = { tab: 'tsv', markdown: 'md', ndjson: 'jsonl', yml: 'yaml' };
const SUBTYPES: Record<string, string> = {
  csv: 'csv',
  'tab-separated-values': 'tsv',
  markdown: 'md',
  json: 'json',
  ndjson: 'jsonl',
  jsonl: 'jsonl',
  xml: 'xml',
  yaml: 'yaml',
  sql: 'sql',
};

/** Whether the file's name or media type calls it one of these kinds, given as extensions. */
export function isCalled({ name, mediaType }: FileInput, ...kinds: string[]): boolean {
  const extension = /\.(\w+)$/.exec(name ?? '')?.[1]?.toLowerCase() ?? '';
  const subtype = /\/(?:x-)?([\w-]+)/.exec(mediaType ?? '')?.[1]?.toLowerCase() ?? '';
  return kinds.some((kind) => kind === (EXTENSIONS[extension] ?? extension) || kind === SUBTYPES[subtype]);
}
