import { builtinTypes } from '../../src/detection/entities/catalogue';
import type { Sample, TypedSpan } from './corpus';

export const NAME_GROUPS = ['person', 'company', 'place'];
export const STRUCTURED = ['email', 'phone', 'credit_card', 'iban', 'ssn', 'ip', 'date_of_birth', 'passport'];
const MAIN_GROUPS = new Set([...NAME_GROUPS, ...STRUCTURED]);

/** Corpora draw the lines between the kinds of place differently. `per` and `loc` are the usual NER labels. */
const SAME_GROUP = new Map([
  ...['location', 'address', 'postal_code', 'loc', 'gpe'].map((type) => [type, 'place'] as const),
  ['per', 'person'],
]);
/** Corpora disagree on whether titles and articles are part of a name. */
const UNSCORED = /^(?:mrs?|ms|miss|dra?|prof|herrn?|frau|m|mme|sra?|the|s)$/i;
const CATCH_ALL = new Set(['other', 'misc']);
const WORD = /[\p{L}\p{N}]+/gu;
const CONTEXT = 30;

export interface Score {
  readonly precision: number;
  readonly recall: number;
  readonly f1: number;
  /** How many words are labelled. */
  readonly words: number;
}

export interface Mistake {
  readonly kind: 'miss' | 'false alarm';
  readonly group: string;
  readonly place: string;
  /** The word in [brackets], with the text around it. */
  readonly excerpt: string;
}

function groupOf(label: string): string {
  const selected = builtinTypes.select(label);
  const type = selected?.length === 1 ? selected[0]!.name : label;
  return SAME_GROUP.get(type) ?? type;
}

/** Gives the group of the first listed span that touches a word. */
function groupFinder(length: number, spans: readonly TypedSpan[]): (start: number, end: number) => string | undefined {
  const owners = new Uint32Array(length).fill(spans.length);
  for (let i = spans.length - 1; i >= 0; i--) owners.fill(i, spans[i]!.start, spans[i]!.end);
  const groups = spans.map(({ type }) => groupOf(type));
  return (start, end) => groups[owners.subarray(start, end).reduce((a, b) => Math.min(a, b))];
}

/** Counts the words of one corpus that were found, missed and wrongly flagged. */
export class Tally {
  readonly mistakes: Mistake[] = [];
  private readonly counts = new Map<string, { hit: number; miss: number; 'false alarm': number }>();

  constructor(private readonly keepsMistakes = false) {}

  add({ text, spans, place }: Sample, found: readonly TypedSpan[]): void {
    const isMain = ({ type }: TypedSpan): boolean => MAIN_GROUPS.has(groupOf(type));
    const labelAt = groupFinder(text.length, spans);
    const mainAt = groupFinder(text.length, found.filter(isMain));
    const otherAt = groupFinder(
      text.length,
      found.filter((span) => !isMain(span)),
    );
    for (const { 0: word, index: start } of text.matchAll(WORD)) {
      if (UNSCORED.test(word)) continue;
      const end = start + word.length;
      const count = (group: string, kind: 'hit' | Mistake['kind']): void => {
        if (!this.counts.has(group)) this.counts.set(group, { hit: 0, miss: 0, 'false alarm': 0 });
        this.counts.get(group)![kind]++;
        if (kind === 'hit' || !this.keepsMistakes) return;
        const excerpt = `${text.slice(Math.max(0, start - CONTEXT), start)}[${word}]${text.slice(end, end + CONTEXT)}`;
        this.mistakes.push({ kind, group, place, excerpt: excerpt.replace(/[\s\p{Cc}]+/gu, ' ') });
      };
      const label = labelAt(start, end);
      // A word with another label, such as "misc", may well be a name, so it is no false alarm of a main group.
      const guesses = [label && !MAIN_GROUPS.has(label) ? undefined : mainAt(start, end), otherAt(start, end)];
      if (label && !guesses.includes(label)) count(label, 'miss');
      for (const guess of guesses) if (guess) count(guess, guess === label ? 'hit' : 'false alarm');
    }
  }

  /** From 0 to 100, for each group with at least `minWords` labelled words. */
  scores(minWords: number): Map<string, Score> {
    const scores = new Map<string, Score>();
    for (const [group, { hit, miss, 'false alarm': extra }] of this.counts) {
      const words = hit + miss;
      if (words < minWords || CATCH_ALL.has(group)) continue;
      const precision = hit && (100 * hit) / (hit + extra);
      scores.set(group, { precision, recall: (100 * hit) / words, f1: (200 * hit) / (words + hit + extra), words });
    }
    const structured = STRUCTURED.flatMap((type) => scores.get(type) ?? []);
    if (structured.length > 0) scores.set('structured', meanScore(structured));
    return scores;
  }
}

/** Each score weighs the same, whatever its number of words. */
export function meanScore(scores: readonly Score[]): Score {
  const sum = (field: keyof Score): number => scores.reduce((total, score) => total + score[field], 0);
  const { length } = scores;
  return {
    precision: sum('precision') / length,
    recall: sum('recall') / length,
    f1: sum('f1') / length,
    words: sum('words'),
  };
}
