// So that a burst is still served in pieces of a bounded size.
const MAX_ITEMS = 64;

/**
 * Does one piece of work for the items that calls add side by side. It starts once they have all gone as far as they
 * can, within the same turn of the event loop, and never takes an item in after it has started.
 */
export class MicroBatcher<Item, Result> {
  private readonly open = new Map<string, { items: Item[]; result: Promise<Result> }>();

  constructor(private readonly work: (items: Item[], group: string) => Result | Promise<Result>) {}

  /** Only the items of one `group` go together. If the work fails, it fails for them all. */
  add(item: Item, group = ''): Promise<Result> {
    const joined = this.open.get(group);
    if (joined && joined.items.length < MAX_ITEMS) {
      joined.items.push(item);
      return joined.result;
    }
    const items = [item];
    const result = new Promise((start) => process.nextTick(start)).then(() => {
      if (this.open.get(group)?.items === items) this.open.delete(group);
      return this.work(items, group);
    });
    this.open.set(group, { items, result });
    return result;
  }
}
