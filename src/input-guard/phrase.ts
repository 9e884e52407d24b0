import type { ViolationType } from './violation';

/** Written in small letters, with groups, `|`, `?` and bounded repeats only, so that a try takes bounded time. */
export interface Phrase {
  readonly type: ViolationType;
  readonly words: string;
  /** Words just before it that make it harmless. */
  readonly notAfter?: string;
  /** Words just after it that make it harmless. */
  readonly notBefore?: string;
  /** It counts only before one of these words, or where a sentence ends. */
  readonly onlyBefore?: string;
  readonly example: string;
}

const BASE_LETTER: Readonly<Record<string, string>> = { ä: 'a', ö: 'o', ü: 'u' };

const folded = (words: string): string => words.replaceAll('(', '(?:').replaceAll('l', 'i');

const exact = (words: string): string => folded(words).replace(/[äöü]/g, (umlaut) => `${BASE_LETTER[umlaut]}e?`);

/** A space is optional before every letter, so that neither spacing out nor running together hides a phrase. */
const anySpacing = (words: string): string =>
  exact(words)
    .replaceAll(' ', '')
    .replace(/([a-z])(\?)?/g, (_, letter: string, optional?: string) =>
      optional ? `(?: ?${letter})?` : ` ?${letter}`,
    );

/** For folded text. */
export function compilePhrase({ words, notAfter, notBefore, onlyBefore }: Phrase): RegExp {
  const before = notAfter ? `(?<!\\b(?:${exact(notAfter)}) )` : '';
  const notNext = notBefore ? `(?! (?:${exact(notBefore)})\\b)` : '';
  const next = onlyBefore ? `(?= ?$| \\.|(?:${anySpacing(onlyBefore)})\\b)` : '';
  return new RegExp(`\\b(?=[a-z])${before}(?:${anySpacing(words)})(?:\\b|(?=and|und|then))${notNext}${next}`);
}
