import type { Anchors } from '../../entities/rules/rule';
import { PhraseTable } from './phrase-table';
import { Trie } from './trie';

/** A rule that waits for a count to reach `least`. */
export interface Minimum {
  readonly rule: number;
  readonly least: number;
}

/** The anchors of all rules, arranged for looking up. A rule is known by its place in the list. */
export class AnchorIndex {
  readonly words = new PhraseTable();
  readonly keys = new PhraseTable();
  readonly literals: Trie;
  /** The literals that are one character outside ASCII. */
  readonly symbols = new Map<number, number[]>();
  readonly shapes: Trie;
  readonly digits: readonly Minimum[];
  readonly longWords: readonly Minimum[];
  readonly wordRuns: readonly Minimum[];

  constructor(anchors: readonly Anchors[]) {
    const entries = (kind: 'words' | 'keys' | 'literals' | 'shapes'): (readonly [string, number])[] =>
      anchors.flatMap((on, rule) => (on[kind] ?? []).map((key) => [key, rule] as const));
    const minimums = (kind: 'digits' | 'longWord' | 'wordRun'): Minimum[] =>
      anchors.flatMap((on, rule) => (on[kind] === undefined ? [] : [{ rule, least: on[kind] }]));

    for (const [phrase, rule] of entries('words')) this.words.add(phrase, rule);
    for (const [phrase, rule] of entries('keys')) this.keys.add(phrase, rule);
    const literals = entries('literals');
    this.literals = new Trie(literals.filter(([literal]) => literal.charCodeAt(0) < 128));
    for (const [literal, rule] of literals) {
      const code = literal.charCodeAt(0);
      if (code >= 128) this.symbols.set(code, [...(this.symbols.get(code) ?? []), rule]);
    }
    this.shapes = new Trie(entries('shapes'));
    this.digits = minimums('digits');
    this.longWords = minimums('longWord');
    this.wordRuns = minimums('wordRun');
  }
}
