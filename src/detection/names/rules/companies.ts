import type { Span } from '../../../common';
import { wordsFor } from '../../languages';
import { PLACE } from '../lexicon/flags';
import type { Findings } from './findings';
import { isCommon, matchEnd, matchesAt, wordEndingAt, type Word } from './word';

const CLEAR_FORMS = wordsFor('legalForms');
const DOTTED_FORMS = wordsFor('dottedLegalForms');
const DOUBTFUL_FORMS = wordsFor('doubtfulLegalForms');

const EDGE = '(?![\\p{L}\\d_-])';
// The longest first, so that "S.A." does not cut "S.A.S." short.
const DOTTED = DOTTED_FORMS.toSorted((a, b) => b.length - a.length)
  .map((form) => `${form.slice(0, -1).replaceAll('.', '\\.')}\\.?`)
  .join('|');
const CLEAR = `${CLEAR_FORMS.join('|')}|${DOTTED}`;
const CLEAR_FORM = new RegExp(`(?:${CLEAR})${EDGE}`, 'uy');
const ANY_FORM = `(?:${CLEAR}|${DOUBTFUL_FORMS.join('|')})${EDGE}`;
/** Forms chain: "GmbH & Co. KG", "Pty Ltd", "Co., Ltd". */
const FORMS = new RegExp(`${ANY_FORM}(?:\\.?,? (?:& )?${ANY_FORM}){0,3}`, 'uy');

/** The first letters of every legal form. */
export const LEGAL_FORM_TRIGGERS = [...CLEAR_FORMS, ...DOUBTFUL_FORMS, ...DOTTED_FORMS].join(' ').replace(/\.\S*/g, '');

const MAX_WORDS = 5;
/** Words with a capital that introduce a company and are not part of it. */
const INTRODUCTION = new Set(wordsFor('beforeCompanies'));
const GERMAN_DESCRIPTION = /(?:firma|unternehmens?|konzerns?|herstellers?|anbieters?|betreibers?|tochter)$/;
const introduces = (word: string): boolean => INTRODUCTION.has(word) || GERMAN_DESCRIPTION.test(word);
const SENTENCE_START = /(?<=^|[.!?:\n] ?)/y;
const LINK = /(?<= (?:&|\+) )/y;

function wordsBefore(text: string, formStart: number): Word[] {
  const words: Word[] = [];
  let end = formStart - (matchesAt(LINK, text, formStart) ? 3 : text[formStart - 2] === ',' ? 2 : 1);
  while (words.length < MAX_WORDS) {
    const word = wordEndingAt(text, end);
    if (!word || word.shape === 'lower' || introduces(text.slice(word.start, word.end).toLowerCase())) break;
    words.unshift(word);
    if (text[word.start - 1] !== ' ') break;
    end = word.start - (matchesAt(LINK, text, word.start) ? 3 : 1);
  }
  return words;
}

/** The company whose legal form starts at the offset: "Acme Analytics Inc", "Müller & Söhne GmbH". */
function companyEndingIn(text: string, formStart: number): Span | undefined {
  const end = text[formStart - 1] === ' ' ? matchEnd(FORMS, text, formStart) : -1;
  if (end < 0) return undefined;
  const words = wordsBefore(text, formStart);
  const [first, second] = words;
  if (!first) return undefined;
  if (!matchesAt(CLEAR_FORM, text, formStart)) {
    const last = words.at(-1)!;
    const isCounty = end === formStart + 2 && text.startsWith('Co', formStart) && text[formStart - 2] !== '&';
    const isState = isCounty || text[formStart - 2] === ',' || last.flags & PLACE;
    const isPlain = words.every(isCommon) && !(second && text.startsWith('AG', formStart));
    if (isState || isPlain || last.shape !== 'title') return undefined;
  }
  // The verb in "Email Acme Inc" has its capital only because it opens the sentence.
  const opensSentence =
    second?.start === first.end + 1 &&
    isCommon(first) &&
    !isCommon(second) &&
    matchesAt(SENTENCE_START, text, first.start);
  return { start: opensSentence ? second.start : first.start, end };
}

export function findCompany(text: string, formStart: number, found: Findings): void {
  const company = companyEndingIn(text, formStart);
  if (company) found.add('company', company, 'likely');
}

const FORM_IN_VALUE = new RegExp(` (?:${CLEAR}|AG|KG|Co|Limited)\\.?$`, 'u');

export const endsInLegalForm = (value: string): boolean => FORM_IN_VALUE.test(value);
