import { readFileSync } from 'node:fs';
import type { Span } from '../../src/common/span';
import { decodeText } from '../../src/common/text/decode';

export interface LabelledSpan extends Span {
  readonly type: string;
}

/** A text with its spans in UTF-16 units, under the labels of its corpus. */
export interface Document {
  readonly text: string;
  readonly spans: readonly LabelledSpan[];
}

/** Without a byte order mark, whatever the encoding. */
export function readText(file: string): string {
  try {
    return decodeText(readFileSync(file));
  } catch (error) {
    throw new Error(`${file} cannot be read: ${(error as Error).message}`);
  }
}
