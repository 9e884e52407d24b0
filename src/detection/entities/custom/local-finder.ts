import { compileSearch } from '../../../common/regex/linear-regex';
import { RegexSet, type SoughtPattern } from '../../../common/regex/regex-set';
import { hashWords } from '../../../common/text/words';
import type { CustomEntitySpec } from './entity-spec';
import { Scorer, type CustomFinding, type Keys } from './scorer';
import { ValueList } from './value-list';

/** Finds custom entities by their patterns and lists of values, in normalised text. */
export class LocalFinder {
  private readonly patterns: (SoughtPattern & { scorer: Scorer })[] = [];
  private readonly lists: { list: ValueList; scorer: Scorer }[] = [];
  private readonly regexes: RegexSet;

  constructor(specs: readonly CustomEntitySpec[]) {
    for (const spec of specs) {
      const { pattern, values, value_group: group = 0 } = spec;
      const scorer = new Scorer(spec);
      if (pattern !== undefined) this.patterns.push({ ...compileSearch(pattern), group, scorer });
      if (values) this.lists.push({ list: ValueList.of(values), scorer });
    }
    this.regexes = new RegexSet(this.patterns);
  }

  /** Throws SearchTooCostly. */
  find(text: string, keys: Keys, deadline: number): CustomFinding[] {
    const words = this.wordsOf(text);
    return this.regexes
      .findAll(text, deadline)
      .flatMap((match) => this.patterns[match.pattern]!.scorer.score(text, match, keys))
      .concat(
        this.lists.flatMap(({ list, scorer }) =>
          list.findIn(text, words).flatMap((span) => scorer.score(text, span, keys)),
        ),
      );
  }

  /** Where the first value begins that may go on past the end of the text; the text's length if none does. */
  openFrom(text: string): number {
    const words = this.wordsOf(text);
    return Math.min(this.regexes.openFrom(text), ...this.lists.map(({ list }) => list.openFrom(words)));
  }

  private wordsOf(text: string): number[] {
    return this.lists.length === 0 ? [] : hashWords(text);
  }
}
