import type { Anchors } from '../entities/rules/rule';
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
  readonly digits: Minimum[] = [];
  readonly longWords: Minimum[] = [];
  readonly wordRuns: Minimum[] = [];

  constructor(anchors: readonly Anchors[]) {
    const literals: [string, number][] = [];
    const shapes: [string, number][] = [];
    anchors.forEach((on, rule) => {
      on.words?.forEach((phrase) => this.words.add(phrase, rule));
      on.keys?.forEach((phrase) => this.keys.add(phrase, rule));
      on.shapes?.forEach((shape) => shapes.push([shape, rule]));
      on.literals?.forEach((literal) => {
        const code = literal.charCodeAt(0);
        if (code < 128) literals.push([literal, rule]);
        else this.symbols.set(code, [...(this.symbols.get(code) ?? []), rule]);
      });
      if (on.digits !== undefined) this.digits.push({ rule, least: on.digits });
      if (on.longWord !== undefined) this.longWords.push({ rule, least: on.longWord });
      if (on.wordRun !== undefined) this.wordRuns.push({ rule, least: on.wordRun });
    });
    this.literals = new Trie(literals);
    this.shapes = new Trie(shapes);
  }
}
