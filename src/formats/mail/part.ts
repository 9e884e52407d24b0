import type { Reading } from '../format';

// A message mixes charsets, so its structure is read from "raw" strings, which hold one byte in each character.
export const rawOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
export const bytesOf = (raw: string): Buffer => Buffer.from(raw, 'latin1');

/** Gives a stretch of the message, raw, once the fields have their edits. */
export type Writer = () => string | Promise<string>;

export const joinAll =
  (writers: readonly Writer[]): Writer =>
  async () => {
    let raw = '';
    for (const write of writers) raw += await write();
    return raw;
  };

/** Where in a message a part lies. */
export interface Place {
  readonly reading: Reading;
  readonly lineEnd: string;
  /** A line that starts with one of these would end the part. */
  readonly delimiters: readonly string[];
  readonly depth: number;
  /** How many the whole file has had so far. */
  readonly parts: { count: number };
  /** For a part that names no type. */
  readonly defaultType?: string;
}

/** A part's content with its edits made, before any transfer encoding. */
export interface Content {
  readonly raw: string;
  /** If it no longer fits the charset that its header names. */
  readonly newCharset?: string;
  /** It has parts of its own, which keep themselves safe, or it had 8-bit characters when it came. */
  readonly isFit?: boolean;
}

export type ContentWriter = () => Content | Promise<Content>;

export const delimitersIn = (raw: string, { delimiters }: Place): number =>
  raw.split(/[\r\n]/).filter((line) => delimiters.some((delimiter) => line.startsWith(delimiter))).length;

export interface Description {
  /** For the list of removed parts. */
  readonly name: string;
  readonly mediaType: string;
  readonly params: Partial<Record<string, string>>;
  readonly fileName?: string;
}
