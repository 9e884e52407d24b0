import { isAlias, isMap, isScalar, isSeq, type Alias, type ParsedNode, type YAMLMap } from 'yaml';
import { MAX_YAML_DEPTH, MAX_YAML_LENGTH, tooDeep, YamlFault } from './yaml-syntax';

const MAX_VALUES = 50_000;

/** A YAML value that knows where it was written. Aliases share a node, and nulls are left out. */
export interface YamlNode {
  readonly offset: number;
  readonly scalar?: { readonly value: unknown; readonly written: string };
  readonly items?: readonly YamlNode[];
  readonly fields?: ReadonlyMap<string, YamlField>;
}

interface YamlField {
  readonly keyOffset: number;
  readonly node: YamlNode;
}

/** Resolves aliases and merge keys. Duplicate and malformed keys are added to `faults`; worse is thrown. */
export class YamlTreeBuilder {
  private readonly anchors = new Map<string, YamlNode | 'open' | 'null'>();
  private mergedFields = 0;

  constructor(private readonly faults: YamlFault[]) {}

  build(source: ParsedNode | null): YamlNode | undefined {
    if (source === null) return undefined;
    if (isAlias(source)) return this.resolve(source);
    if (source.anchor) this.anchors.set(source.anchor, 'open');
    const node = this.convert(source);
    if (source.anchor) this.anchors.set(source.anchor, node ?? 'null');
    return node;
  }

  private convert(source: ParsedNode): YamlNode | undefined {
    const offset = source.range[0];
    if (isMap(source)) return { offset, fields: this.fieldsOf(source) };
    if (isSeq(source)) return { offset, items: source.items.flatMap((item) => this.build(item) ?? []) };
    if (!isScalar(source) || source.value === null) return undefined;
    return { offset, scalar: { value: source.value, written: source.source } };
  }

  private resolve(alias: Alias.Parsed): YamlNode | undefined {
    const target = this.anchors.get(alias.source);
    if (target === 'open') throw new YamlFault(alias.range[0], 'This alias is cyclic: it is inside its own anchor.');
    if (target === undefined) {
      throw new YamlFault(
        alias.range[0],
        'This alias has no anchor before it. Put text that starts with "*" in quotes.',
      );
    }
    return target === 'null' ? undefined : target;
  }

  private fieldsOf(map: YAMLMap.Parsed): Map<string, YamlField> {
    const fields = new Map<string, YamlField>();
    const seen = new Set<string>();
    for (const { key, value } of map.items) {
      const keyOffset = key.range[0];
      const name = this.build(key)?.scalar?.written;
      const node = this.build(value);
      // `{ action:block }` is a key without a value, and must not count as absent.
      if (name === undefined || value === null) {
        this.faults.push(new YamlFault(keyOffset, 'Write "key: value" here, with a space after the colon.'));
        continue;
      }
      if (seen.has(name)) this.faults.push(new YamlFault(keyOffset, 'Duplicate key: it is already set above.'));
      seen.add(name);
      if (!node) continue;
      if (name === '<<') this.merge(node, fields, keyOffset);
      else fields.set(name, { keyOffset, node });
    }
    return fields;
  }

  private merge(from: YamlNode, into: Map<string, YamlField>, offset: number): void {
    for (const { fields } of from.items ?? [from]) {
      if (!fields) throw new YamlFault(offset, '"<<" takes a mapping or a list of mappings.');
      this.mergedFields += fields.size;
      if (this.mergedFields > MAX_VALUES) throw tooMany(offset);
      for (const [name, field] of fields) if (!into.has(name)) into.set(name, field);
    }
  }
}

const tooMany = (offset: number): YamlFault =>
  new YamlFault(offset, `With its aliases expanded, the file is past ${MAX_VALUES} values or its length limit.`);

/** Plain data, within bounds that an alias bomb cannot get round. */
export function toData(root: YamlNode): unknown {
  let values = 0;
  let length = 0;
  const expand = (node: YamlNode, depth: number, keyLength = 0): unknown => {
    length += keyLength + (node.scalar?.written.length ?? 0);
    if (++values > MAX_VALUES || length > MAX_YAML_LENGTH) throw tooMany(node.offset);
    if (depth > MAX_YAML_DEPTH) throw tooDeep(node.offset);
    if (node.items) return node.items.map((item) => expand(item, depth + 1));
    if (!node.fields) return node.scalar?.value;
    // fromEntries defines own properties, so "__proto__" is a key like any other.
    return Object.fromEntries([...node.fields].map(([key, field]) => [key, expand(field.node, depth + 1, key.length)]));
  };
  return expand(root, 0);
}
