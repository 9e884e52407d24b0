import libmime from 'libmime';
import { urlView } from '../shared/views/url-view';
import type { View } from '../shared/views/view';

/** A stretch of a header's value that is scanned. Between such stretches is punctuation, which stays. */
export interface Stretch {
  readonly source: string;
  /** With quotes and encoded words undone. */
  readonly text: string;
  readonly key?: string;
  /** It leaves a quote, bracket or encoded word open, which would pair up with one that is written later in the header. */
  readonly isUnclosed?: boolean;
  readonly view?: (text: View) => View;
  /** Writes a changed text, which has no control characters, so that it stays one stretch of this kind. */
  spell(text: string): string;
}

export type Stretches = (Stretch | string)[];

/** Not ASCII, or a reader would take it for an encoded word. */
export const NEEDS_ENCODING = /[^ -~]|=\?/;

export const encodeWord = (text: string): string => libmime.encodeWord(text, 'Q', 52);
export const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** Encodes only the words that need it, so that tokens stay legible. */
export function encodeWords(text: string, needsEncoding = NEEDS_ENCODING): string {
  const groups: { isEncoded: boolean; words: string[] }[] = [];
  for (const word of text.split(' ')) {
    const last = groups.at(-1);
    // Readers drop the space between two encoded words, so it goes inside one.
    const isEncoded = word === '' ? (last?.isEncoded ?? false) : needsEncoding.test(word);
    if (last?.isEncoded === isEncoded) last.words.push(word);
    else groups.push({ isEncoded, words: [word] });
  }
  return groups.map(({ isEncoded, words }) => (isEncoded ? encodeWord(words.join(' ')) : words.join(' '))).join(' ');
}

export function freeText(source: string, key?: string): Stretch | string {
  if (!/[^\s,]/.test(source)) return source;
  const text = libmime.decodeWords(source);
  const view = /https?:|mailto:|%40/.test(text) && /%[\da-f]{2}/i.test(text) ? urlView : undefined;
  return { source, text, key, view, spell: encodeWords };
}
