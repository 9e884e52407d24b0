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

/** The tagger gives each token one label, so of nested or overlapping spans the first and longest stays. */
export function outermost(spans: readonly LabelledSpan[]): LabelledSpan[] {
  const kept: LabelledSpan[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (span.start >= (kept.at(-1)?.end ?? 0)) kept.push(span);
  }
  return kept;
}
