import { LANGUAGES } from '.';
import { wordsOf } from '../../common/text/words';
import { codeAt } from '../entities/rules/matching';
import { foldedLetter, isCapital, isDigit, isLetter } from '../names/lexicon/letters';
import { HASH_SEED, hashOf, hashStep, WordTable } from '../names/lexicon/word-table';

const LATIN = LANGUAGES.flatMap(({ code, clues }) => (clues ? { code, ...clues } : []));
const SCRIPTS = LANGUAGES.flatMap(({ code, script }) => (script ? { code, first: script[0], last: script[1] } : []));
const CODES = [...LATIN, ...SCRIPTS].map(({ code }) => code);
const [JAPANESE, CHINESE] = [CODES.indexOf('ja'), CODES.indexOf('zh')];
const FIRST_OTHER_SCRIPT = 0x370;
const LATIN_ADDITIONS = 0x1e00;

/** Each table gives a bit for every language that has the clue. */
const clueTable = (clues: (language: (typeof LATIN)[number]) => string[]): WordTable =>
  WordTable.from(LATIN.flatMap((it, i) => clues(it).map((clue) => [clue, 1 << i] as const)));
const WORDS = clueTable(({ words }) => wordsOf(words));
const ENDINGS = clueTable(({ endings }) => wordsOf(endings));
const LETTERS = clueTable(({ letters }) => [...letters]);

const WEIGHT = { word: 12, shortWord: 6, letter: 6, ending: 4, scriptLetter: 4, ideograph: 8 };
/** A long text is read in windows at its start, middle and end, so that a header or footer does not decide. */
const WINDOW = 90;
const WINDOWS = 3;

const scores = new Int32Array(CODES.length);

/** A clue that several languages share counts half for each. */
function credit(languages: number, weight: number): void {
  const share = languages & (languages - 1) ? weight >> 1 : weight;
  for (let rest = languages; rest !== 0; rest &= rest - 1) scores[31 - Math.clz32(rest & -rest)]! += share;
}

function creditScript(code: number): void {
  const script = SCRIPTS.findIndex(({ first, last }) => code >= first && code <= last);
  if (script >= 0) scores[LATIN.length + script]! += code >= 0x3040 ? WEIGHT.ideograph : WEIGHT.scriptLetter;
}

/** `.`, `@`, `/`, `_` and digits join the parts of addresses and identifiers, which are no language's words. */
const joins = (code: number): boolean => code === 0x40 || code === 0x2f || code === 0x5f || isDigit(code);

function creditWord(text: string, start: number, end: number, hash: number, accented: number): void {
  const before = codeAt(text, start - 1);
  const after = codeAt(text, end);
  if (joins(before) || joins(after) || before === 0x2e || isLetter(before) || isLetter(after)) return;
  if (after === 0x2e && (end - start === 1 || isLetter(codeAt(text, end + 1)))) return;
  const languages = WORDS.get(hash);
  credit(languages, end - start > 1 ? WEIGHT.word : WEIGHT.shortWord);
  // A word with a capital may be a name, and "Jürgen" does not make a sentence German.
  if (languages !== 0 || isCapital(text.charCodeAt(start))) return;
  if (accented !== 0) credit(LETTERS.get(hashStep(HASH_SEED, accented)), WEIGHT.letter);
  if (end - start >= 6) credit(ENDINGS.get(hashOf(text, end - 3, end)), WEIGHT.ending);
}

function readWindow(text: string, from: number, to: number): void {
  let start = from;
  let hash = HASH_SEED;
  let accented = 0;
  for (let i = from; i < to; i++) {
    const code = text.charCodeAt(i);
    const letter = code < FIRST_OTHER_SCRIPT || code >= LATIN_ADDITIONS ? foldedLetter(code) : 0;
    if (letter !== 0) {
      hash = hashStep(hash, letter);
      if (letter > 0x7f) accented = letter;
      continue;
    }
    if (i > start) creditWord(text, start, i, hash, accented);
    if (code >= FIRST_OTHER_SCRIPT) creditScript(code);
    start = i + 1;
    hash = HASH_SEED;
    accented = 0;
  }
  if (to > start) creditWord(text, start, to, hash, accented);
}

/** The ISO 639-1 code of the text's main language, or undefined when its sample holds no evidence. */
export function detectLanguage(text: string): string | undefined {
  scores.fill(0);
  if (text.length <= WINDOW * WINDOWS) readWindow(text, 0, text.length);
  else {
    const step = Math.floor((text.length - WINDOW) / (WINDOWS - 1));
    for (let n = 0; n < WINDOWS; n++) readWindow(text, n * step, n * step + WINDOW);
  }
  // Japanese is written with Chinese characters too.
  if (scores[JAPANESE]! > 0) scores[JAPANESE]! += scores[CHINESE]!;
  let best = 0;
  for (let i = 1; i < scores.length; i++) if (scores[i]! > scores[best]!) best = i;
  return scores[best]! >= WEIGHT.ending ? CODES[best] : undefined;
}
