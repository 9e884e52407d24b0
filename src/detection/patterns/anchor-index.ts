import type { Anchors } from '../entities/rules/rule';
import { PhraseTable } from './phrase-table';
import { NO_RULES, RuleLists, type AnchorListener } from './rule-lists';

const ASCII = 128;

/** A trie of ASCII strings as one flat table. Node 0 is the root, and also what a dead end leads to. */
export class Trie {
  /** Only the characters in use have a column, which keeps the table small. Column 0 is for all others. */
  private readonly columns = new Uint8Array(ASCII);
  private readonly width: number;
  private readonly edges: Uint16Array;
  private readonly rules = new RuleLists();
  private readonly listOfNode = [NO_RULES];

  constructor(entries: readonly (readonly [key: string, rule: number])[]) {
    const characters = entries.map(([key]) => key).join('');
    let width = 1;
    for (let i = 0; i < characters.length; i++) this.columns[characters.charCodeAt(i)] ||= width++;
    this.width = width;
    this.edges = new Uint16Array((characters.length + 1) * width);
    for (const [key, rule] of entries) {
      let node = 0;
      for (let i = 0; i < key.length; i++) {
        const edge = node * width + this.columns[key.charCodeAt(i)]!;
        node = this.edges[edge] ||= this.listOfNode.push(NO_RULES) - 1;
      }
      this.listOfNode[node] = this.rules.with(this.listOfNode[node]!, rule);
    }
  }

  step(node: number, code: number): number {
    return code < ASCII ? this.edges[node * this.width + this.columns[code]!]! : 0;
  }

  /** Calls the rules whose key ends at this node. */
  fire(node: number, listener: AnchorListener, start: number, end: number): void {
    this.rules.fire(this.listOfNode[node]!, listener, start, end);
  }
}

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
