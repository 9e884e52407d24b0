import type { Span } from '../span';

export const SPAN_UNITS = ['codepoint', 'utf16', 'utf8'] as const;
export type SpanUnit = (typeof SPAN_UNITS)[number];

const DIFFERS_FROM_UTF16 = { codepoint: /[\ud800-\udbff]/, utf8: /[\u0080-\uffff]/ };

/** Whether `offset` falls between the halves of a surrogate pair. */
export const splitsPair = (text: string, offset: number): boolean =>
  offset > 0 && text.codePointAt(offset - 1)! > 0xffff;

/** Turns UTF-16 spans of `text` into `unit`. It walks on from the last one, so ask in order. */
export function spanConverter(text: string, unit: SpanUnit): (span: Span) => Span {
  if (unit === 'utf16' || !DIFFERS_FROM_UTF16[unit].test(text)) return ({ start, end }) => ({ start, end });
  const widthAt = (offset: number): number => {
    if (splitsPair(text, offset)) return 0;
    if (unit === 'codepoint') return 1;
    const code = text.codePointAt(offset)!;
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  };
  let position = 0;
  let count = 0;
  const moveTo = (offset: number): number => {
    while (position < offset) count += widthAt(position++);
    while (position > offset) count -= widthAt(--position);
    return count;
  };
  return ({ start, end }) => ({ start: moveTo(start), end: moveTo(end) });
}
