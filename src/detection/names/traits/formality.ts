import { LANGUAGES } from '../../languages';

export type Formality = 'formal' | 'informal';

/** The greeting is at the start of a message and the closing at its end. */
const HEAD = 300;
const TAIL = 100;

/** One pattern with the formal clues in its first group. `\b` knows no accents, so the edges are spelled out. */
const clues = (formal: string, informal: string): RegExp =>
  new RegExp(`(?:(${formal})|${informal})(?![A-Za-zÀ-ÿ@])`, 'g');
/** Tested apart, since a pattern that opens with a look behind cannot skip ahead through the text. */
const WITHIN_WORD = /[A-Za-zÀ-ÿ@./]/;

const CLUES = new Map(
  LANGUAGES.map(({ code, formality }) => [code, formality && clues(formality.formal, formality.informal)]),
);

/** How the text addresses its reader, or undefined when it does not say or says both equally. */
export function formalityOf(text: string, language: string): Formality | undefined {
  const pattern = CLUES.get(language);
  if (!pattern) return undefined;
  const sample = text.length <= HEAD + TAIL ? text : `${text.slice(0, HEAD)}x${text.slice(-TAIL)}`;
  let balance = 0;
  for (let clue = pattern.exec(sample); clue; clue = pattern.exec(sample)) {
    if (WITHIN_WORD.test(sample.charAt(clue.index - 1))) pattern.lastIndex = clue.index + 1;
    else balance += clue[1] === undefined ? -1 : 1;
  }
  if (balance === 0) return undefined;
  return balance > 0 ? 'formal' : 'informal';
}
