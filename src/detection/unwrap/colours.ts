import type { Span } from '../../common';

/** ECMA-48: a control sequence, such as a colour or a move of the cursor, or the choice of a character set. */
const CONTROL = String.raw`\[[\d;:?]{0,60}[A-Za-z]|\([AB0]`;
/** `cat -v`, syslog and JSON each spell the escape character in their own way. Only colours are common there. */
const SPELT = String.raw`(?:\^\[|#033|\\(?:u001[bB]|x1[bB]|033|e))\[[\d;]{0,60}[mK]`;
const CODE = new RegExp(String.raw`\x1b(?:${CONTROL})|${SPELT}`, 'g');

/** The colour codes and other control sequences of a terminal, in order. */
export function colourCodes(text: string): Span[] {
  if (!text.includes('\x1b') && !/\[[\d;]{0,60}m/.test(text)) return [];
  return Array.from(text.matchAll(CODE), ({ 0: code, index }) => ({ start: index, end: index + code.length }));
}
