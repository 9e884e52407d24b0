const ALPHABET = 128;

/** A trie of ASCII strings as one flat table. Node 0 is the root, and also what a dead end leads to. */
export class Trie {
  private readonly edges: Uint16Array;
  private readonly rules: (number[] | undefined)[] = [undefined];

  constructor(entries: readonly (readonly [key: string, rule: number])[]) {
    const mostNodes = entries.reduce((sum, [key]) => sum + key.length, 1);
    this.edges = new Uint16Array(mostNodes * ALPHABET);
    for (const [key, rule] of entries) {
      let node = 0;
      for (let i = 0; i < key.length; i++) {
        const edge = node * ALPHABET + key.charCodeAt(i);
        node = this.edges[edge] ||= this.rules.push(undefined) - 1;
      }
      (this.rules[node] ??= []).push(rule);
    }
  }

  step(node: number, code: number): number {
    return code < ALPHABET ? this.edges[node * ALPHABET + code]! : 0;
  }

  /** The rules whose key ends at this node. */
  rulesAt(node: number): readonly number[] | undefined {
    return this.rules[node];
  }
}
