import type { Span } from '../span';

/** Where the line with this offset starts. */
export const lineStart = (text: string, at: number): number => (at <= 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1);

/** The offset of the line feed that ends the line with this offset, or the end of the text. */
export function lineEnd(text: string, at: number): number {
  const end = text.indexOf('\n', at);
  return end < 0 ? text.length : end;
}

export const lineAround = (text: string, at: number): Span => ({ start: lineStart(text, at), end: lineEnd(text, at) });
