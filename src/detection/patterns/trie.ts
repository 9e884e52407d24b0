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
