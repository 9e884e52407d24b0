import { flagsOf, isCommonWord } from '../../src/detection/names/lexicon';
import { POPULAR_GIVEN } from '../../src/detection/names/lexicon/flags';
import { isAcronym, isSoftware } from '../../src/detection/names/lexicon/technical-words';
import { unwrap } from '../../src/detection/unwrap';
import type { Document } from './document';

/** So that no one file or project sets the tone. */
const MOST_FROM_A_FILE = 1500;
const LONGEST_PARAGRAPH = 600;
const CREDIT =
  /@\w+\.|\(c\)|©|copyright|licen[sc]|author|maintain|contribut|thanks|credit|(?:written|created|reported) by/i;

function mayNameSomeone(paragraph: string): boolean {
  if (CREDIT.test(paragraph)) return true;
  const isUnusual = (word = ''): boolean => /^\p{Lu}\p{Ll}+$/u.test(word) && !isCommonWord(word) && !isSoftware(word);
  const words = paragraph.match(/\p{L}+/gu) ?? [];
  return words.some((word, i) => {
    const flags = flagsOf(word);
    if (isUnusual(word)) return flags !== 0 || isUnusual(words[i + 1]);
    return word.length > 3 && (flags & POPULAR_GIVEN) !== 0 && !isCommonWord(word) && !isAcronym(word);
  });
}

/**
 * What the tagger would read of a source file, a log or a manual, as a text with no name in it. Nobody has labelled
 * these, so each paragraph that may name a person, a company or a place is left out. So is one that was `seen` before.
 */
export function parseSource(source: string, seen: Set<string>): Document[] {
  const paragraphs = unwrap(source)[0]!
    .layout.content()
    .text.split(/\n\s*\n/);
  let text = '';
  // Files start with licences and imports, so the reading starts in the middle.
  const middle = paragraphs.length >> 1;
  for (const paragraph of [...paragraphs.slice(middle), ...paragraphs.slice(0, middle)]) {
    for (const part of paragraph.length > LONGEST_PARAGRAPH ? paragraph.split('\n') : [paragraph]) {
      const form = part.trim().replace(/\d+/g, '0');
      if (text.length > MOST_FROM_A_FILE || part.length > LONGEST_PARAGRAPH || !/\p{L}{2}/u.test(form)) continue;
      if (!seen.has(form) && !mayNameSomeone(part)) text += `${part.trim()}\n\n`;
      seen.add(form);
    }
  }
  return text === '' ? [] : [{ text, spans: [] }];
}
