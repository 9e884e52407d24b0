import type { Aggregator } from 'prom-client';

type Labels = Record<string, string | number>;

interface Sample {
  readonly metricName?: string;
  readonly labels: Labels;
  readonly value: number;
}

/** One metric at one moment, in the form that prom-client adds up and prints. */
export interface Reading {
  readonly name: string;
  readonly help: string;
  readonly type: 'counter' | 'gauge' | 'histogram';
  readonly aggregator: Aggregator;
  readonly values: readonly Sample[];
}

export const single = (type: Reading['type'], name: string, help: string, value: number): Reading => ({
  name,
  help,
  type,
  aggregator: 'sum',
  values: [{ labels: {}, value }],
});

type LabelValues = readonly (string | number)[];

interface Node<Cell> {
  readonly next: Map<string | number, Node<Cell>>;
  cell?: Cell;
}

/** Finds a cell by a map for each label. prom-client would check, sort and join the labels on every count. */
abstract class Series<Cell> {
  protected readonly cells: { labels: Labels; cell: Cell }[] = [];
  private readonly root: Node<Cell> = { next: new Map() };

  constructor(
    protected readonly name: string,
    protected readonly help: string,
    private readonly labelNames: readonly string[] = [],
  ) {}

  abstract read(): Reading;

  protected abstract emptyCell(): Cell;

  protected cellAt(values: LabelValues): Cell {
    let node = this.root;
    for (const value of values) {
      let next = node.next.get(value);
      if (!next) node.next.set(value, (next = { next: new Map() }));
      node = next;
    }
    if (!node.cell) {
      const labels = Object.fromEntries(this.labelNames.map((name, i) => [name, values[i]!]));
      this.cells.push({ labels, cell: (node.cell = this.emptyCell()) });
    }
    return node.cell;
  }
}

export class Counter extends Series<{ count: number }> {
  add(labels: LabelValues, count = 1): void {
    this.cellAt(labels).count += count;
  }

  read(): Reading {
    const values = this.cells.map(({ labels, cell }) => ({ labels, value: cell.count }));
    return { name: this.name, help: this.help, type: 'counter', aggregator: 'sum', values };
  }

  protected emptyCell(): { count: number } {
    return { count: 0 };
  }
}

const BOUNDS = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30];

interface Buckets {
  sum: number;
  /** One for each bound, and one for all beyond. */
  readonly counts: Float64Array;
}

export class Durations extends Series<Buckets> {
  constructor(name: string, help: string, labelNames: readonly string[] = []) {
    super(name, help, labelNames);
    if (labelNames.length === 0) this.cellAt([]);
  }

  observe(labels: LabelValues, seconds: number): void {
    const cell = this.cellAt(labels);
    let bucket = 0;
    while (bucket < BOUNDS.length && seconds > BOUNDS[bucket]!) bucket++;
    cell.counts[bucket]!++;
    cell.sum += seconds;
  }

  read(): Reading {
    const { name, help } = this;
    const values = this.cells.flatMap(({ labels, cell }) => {
      let total = 0;
      const buckets = Array.from(cell.counts, (count, i) => ({
        metricName: `${name}_bucket`,
        labels: { ...labels, le: BOUNDS[i] ?? '+Inf' },
        value: (total += count),
      }));
      return [
        ...buckets,
        { metricName: `${name}_sum`, labels, value: cell.sum },
        { metricName: `${name}_count`, labels, value: total },
      ];
    });
    return { name, help, type: 'histogram', aggregator: 'sum', values };
  }

  protected emptyCell(): Buckets {
    return { sum: 0, counts: new Float64Array(BOUNDS.length + 1) };
  }
}
