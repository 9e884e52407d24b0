/** The most items in a list of a stream's summary. */
export const MAX_LISTED = 10_000;

/** Counts events by their fields, so that a long stream need not keep each. */
export class Tally<T extends object> {
  private readonly counts = new Map<string, { item: T; count: number }>();

  add(item: T): void {
    const key = Object.values(item).join(' ');
    const known = this.counts.get(key);
    if (known) known.count++;
    else this.counts.set(key, { item, count: 1 });
  }

  count(matches: (item: T) => boolean = () => true): number {
    return [...this.counts.values()].reduce((sum, { item, count }) => sum + (matches(item) ? count : 0), 0);
  }

  /** Each as often as it was added. */
  all(): T[] {
    return [...this.counts.values()].flatMap(({ item, count }) => new Array<T>(count).fill(item));
  }
}

/** The names of the lists that were cut short, as a field of a summary. */
export const truncatedField = (names: ReadonlySet<string>): { truncated?: string[] } =>
  names.size > 0 ? { truncated: [...names] } : {};
