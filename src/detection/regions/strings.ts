import type { Span } from '../../common';

const BACKSLASH = 0x5c;

/** The offset of the quote that closes the one at `opening`, or -1 if there is none before `end`. */
export function closingQuote(text: string, opening: number, end: number): number {
  const quote = text.charCodeAt(opening);
  for (let i = opening + 1; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code === quote) return i;
    if (code === BACKSLASH) i++;
  }
  return -1;
}

/** What stands between the single or double quotes of a line. */
export function quotedStrings(text: string, { start, end }: Span): Span[] {
  const strings: Span[] = [];
  let quotes = '"\'';
  for (let i = start; i < end; i++) {
    const character = text[i]!;
    if (character === '\\') i++;
    if (!quotes.includes(character)) continue;
    const closing = closingQuote(text, i, end);
    // No later quote of this kind has a partner either.
    if (closing < 0) quotes = quotes.replace(character, '');
    else strings.push({ start: i + 1, end: (i = closing) });
  }
  return strings;
}
