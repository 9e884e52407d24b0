import { compileLinearRegex, type LinearRegex } from '../../common/regex/linear-regex';
import type { AllowEntry, PolicyDocument } from './policy-document';
import { breadthOf, EVERY, type Subject } from './selectors';

export interface Allowance {
  readonly selector: string;
  readonly values: ReadonlySet<string>;
  readonly patterns: readonly LinearRegex[];
}

/** Numbers may be grouped at will. In words a space counts, or "Ann Abel" would let "Anna Bel" through. */
function comparable(value: string): string {
  const folded = value.normalize('NFKC').toLowerCase().trim();
  return folded.replace(/\s+/g, /\d/.test(folded) ? '' : ' ');
}

const oneAndMany = (one?: string, many: readonly string[] = []): readonly string[] =>
  one === undefined ? many : [one, ...many];

export function compileAllowList({ allow_list = [] }: PolicyDocument): Allowance[] {
  const items = [allow_list].flat();
  const entries: AllowEntry[] = [
    { values: items.filter((item) => typeof item === 'string') },
    ...items.filter((item) => typeof item !== 'string'),
  ];
  return entries
    .map((entry) => ({
      selector: entry.entity_type ?? EVERY,
      values: new Set(oneAndMany(entry.value, entry.values).map(comparable)),
      patterns: oneAndMany(entry.pattern, entry.patterns).map((pattern) => compileLinearRegex(pattern)),
    }))
    .filter(({ values, patterns }) => values.size + patterns.length > 0);
}

/** The test for one type. It costs nothing when no entry concerns the type. */
export function allowListFor(allowances: readonly Allowance[], subject: Subject): (value: string) => boolean {
  const relevant = allowances.filter(({ selector }) => breadthOf(selector, subject) !== undefined);
  if (relevant.length === 0) return () => false;
  const sets = relevant.map(({ values }) => values).filter((values) => values.size > 0);
  const patterns = relevant.flatMap((allowance) => allowance.patterns);
  return (value) => {
    const key = sets.length > 0 ? comparable(value) : value;
    for (const values of sets) if (values.has(key)) return true;
    for (const pattern of patterns) if (pattern.matchesWhole(value)) return true;
    return false;
  };
}
