import type { Span } from '../../common';
import { list } from '../../common/text/words';
import { anyOf, countDigits, matcher } from '../entities/rules/matching';
import { LANGUAGES, phrasesFor } from '../languages';
import { flagsOf } from '../names/lexicon';
import { COMMON_WORD, POPULAR_NAME } from '../names/lexicon/flags';
import { withoutAccents } from '../names/lexicon/letters';

/** An answer comes first in its turn. */
export const ANSWER_LENGTH = 120;

const skipSpeaker = matcher(/[>* ]{0,4}(?:\[?\d\d?:\d\d(?::\d\d)?\]? )?(?:[A-Za-zÀ-ÿ][\wÀ-ÿ ]{0,24}\*{0,2}:\*{0,2} )?/);
const FILLER = anyOf(phrasesFor('fillers'));
const skipFiller = matcher(`(?:${FILLER}(?:[ ,.:!]{1,3}|$)){0,5}`, 'i');
const WORD = /(?<![^\s,;])[^\s,;]*[^\s,;.]/g;
const REFUSAL = /^(?:nope|nah|idk|dunno|why|wtf|huh|hm+|lol|thx|pls|skip|done|sent|will|may)\W*$/i;
const MONTH_STARTS = LANGUAGES.filter(({ phrases }) => phrases?.requests).flatMap(({ months = '' }) =>
  list(months).flatMap((month) => [month.slice(0, 3), withoutAccents(month.slice(0, 3))]),
);
const MONTH = new RegExp(`^${anyOf([...new Set(MONTH_STARTS)])}\\p{L}{0,7}$`, 'iu');
const ORDINAL = /(?:first|second|third|[a-z]{3}th)$/i;
const DATE_JOINT = /^(?:of|de|del|the)$/i;
const PASSWORD = /passw|kennwort|mot de passe|contraseña/i;
const FEWEST_DIGITS = 3;

/** Such a word says nothing by itself, so after a question it is the answer. */
function isOpaque(word: string): boolean {
  const flags = flagsOf(word.replace(/'(?:s|t|d|ll|m|re|ve)$|(?<![?!])[?!]+$/, ''));
  return !REFUSAL.test(word) && (!(flags & COMMON_WORD) || (flags & POPULAR_NAME) !== 0);
}

const belongsToNumber = (word: string): boolean => /\d/.test(word) || MONTH.test(word) || ORDINAL.test(word);

/** The runs of a number's or a date's words. A comma ends one, but for that of "March 5, 1982". */
function numbersIn(line: string, from: number): Span[] {
  const runs: { start: number; end: number }[] = [];
  let last: (typeof runs)[number] | undefined;
  for (const { 0: word, index } of line.slice(from).matchAll(WORD)) {
    const [start, end] = [from + index, from + index + word.length];
    if (!belongsToNumber(word)) {
      if (!DATE_JOINT.test(word)) last = undefined;
      continue;
    }
    const isParted = last && /[,;]/.test(line.slice(last.end, start)) && !/^(?:19|20)\d\d$/.test(word);
    if (last && !isParted) last.end = end;
    else runs.push((last = { start, end }));
  }
  return runs.filter(({ start, end }) => {
    const run = line.slice(start, end);
    return countDigits(run) >= FEWEST_DIGITS || /\p{L}\d|\d\p{L}/u.test(run);
  });
}

/** The answer's first clause, if none of its words is an ordinary one. A password may be any one word. */
function openingWords(line: string, start: number, field: string): Span[] {
  const clause = /^[^,;\d]*?(?=[,;]| and | und | et |\.?$)/.exec(line.slice(start))?.[0];
  if (!clause || !/\p{L}{2}/u.test(clause)) return [];
  const isLoneWord = !line.includes(' ', start) && !REFUSAL.test(clause);
  const fits = clause.split(' ').every(isOpaque) || (isLoneWord && PASSWORD.test(field));
  return fits ? [{ start, end: start + clause.length }] : [];
}

/** The stretches of a line that may be what was asked for: "sure, it's Ann Lee, 03/05/1982" has two. */
export function answerParts(line: string, field: string): Span[] {
  const start = skipFiller(line, skipSpeaker(line, 0));
  return [...openingWords(line, start, field), ...numbersIn(line, start)];
}
