import { CATEGORIES, type EntityType } from './entity-type';

/** Looks up entity types by any of the names that requests and policies may use. */
export class TypeRegistry {
  private readonly byName = new Map<string, EntityType>();
  private readonly prefixes = new Set<string>();
  private readonly bySelector = new Map<string, EntityType[]>();

  constructor(readonly all: readonly EntityType[]) {
    for (const category of CATEGORIES) this.bySelector.set(category, []);
    for (const type of all) {
      this.byName.set(type.name, type);
      this.prefixes.add(type.prefix);
      const groups = type.onlyIfNamed ? [] : [type.category, '*'];
      const selectors = new Set([type.name, ...groups, ...(type.aliases ?? [])].map((s) => s.toLowerCase()));
      for (const selector of selectors) {
        if (!this.bySelector.has(selector)) this.bySelector.set(selector, []);
        this.bySelector.get(selector)!.push(type);
      }
    }
  }

  /** The type with exactly this name. */
  get(name: string): EntityType | undefined {
    return this.byName.get(name);
  }

  hasPrefix(prefix: string): boolean {
    return this.prefixes.has(prefix);
  }

  /** The types meant by a name, alias, category or `*`, in any letter case; undefined if it means nothing. */
  select(selector: string): readonly EntityType[] | undefined {
    return this.bySelector.get(selector.toLowerCase());
  }

  /** The names of the types that are found only if named, and that are among these selectors. */
  namedIn(selectors: readonly string[]): string[] {
    return selectors.map((selector) => selector.toLowerCase()).filter((name) => this.get(name)?.onlyIfNamed);
  }

  /** Everything that `select` understands. */
  get selectors(): string[] {
    return [...this.bySelector.keys()];
  }
}
