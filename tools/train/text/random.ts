import { generateMersenne32Randomizer } from '@faker-js/faker';

/** Seeded choices. */
export class Random {
  private readonly source;

  constructor(seed: number) {
    this.source = generateMersenne32Randomizer(seed);
  }

  chance(probability: number): boolean {
    return this.source.next() < probability;
  }

  below(limit: number): number {
    return Math.floor(this.source.next() * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  /** Picks from a ranked list so that the first ten, the next hundred and the next thousand get like shares. */
  pickRanked<T>(items: readonly T[]): T {
    const head = 30;
    return items[Math.floor(head * (1 + items.length / head) ** this.source.next()) - head] ?? items[0]!;
  }

  shuffle(items: unknown[]): void {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [items[i], items[j]] = [items[j], items[i]];
    }
  }
}
