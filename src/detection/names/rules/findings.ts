import { byPosition, type Span } from '../../../common/span';
import type { Finding } from '../../detector';

export type NameType = 'person' | 'company' | 'location' | 'username';

/**
 * How much the context says, and so how much the words must say for themselves:
 * `certain` takes any word that can be a name, `likely` any that is not an ordinary word, `possible` only known names.
 */
export type Evidence = 'certain' | 'likely' | 'possible';

/** What is only `assumed` is hidden in its place, and is too doubtful to be looked for elsewhere. */
const CONFIDENCE = { certain: 0.95, likely: 0.85, possible: 0.8, assumed: 0.7 } as const;

/** Where rules put what they find. */
export interface Findings {
  add(type: NameType, span: Span, evidence: keyof typeof CONFIDENCE): void;
}

/** For rules that read a slice of the text which starts at the offset. */
export const shifted = (found: Findings, offset: number): Findings => ({
  add: (type, { start, end }, evidence) => found.add(type, { start: start + offset, end: end + offset }, evidence),
});

/** The findings of one scan. */
export class FindingList implements Findings {
  private readonly found: Finding[] = [];
  /** The end of the last finding: no rule needs to start before it. */
  end = 0;

  add(type: NameType, { start, end }: Span, evidence: keyof typeof CONFIDENCE): void {
    this.found.push({ type, start, end, confidence: CONFIDENCE[evidence], detector: 'builtin-regex' });
    this.end = end;
  }

  /** In order, without those that lie within another, as "Thomas Cook" does in "Thomas Cook Ltd". */
  outermost(threshold: number): Finding[] {
    if (this.found.length === 0) return this.found;
    const wanted = this.found.filter(({ confidence }) => confidence >= threshold);
    let covered = 0;
    return wanted
      .sort((a, b) => byPosition(a, b) || b.confidence - a.confidence)
      .filter(({ end }) => end > covered && (covered = end));
  }
}
