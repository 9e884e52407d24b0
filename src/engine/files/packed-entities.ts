import type { TransformedEntity } from '../transform/transform.schema';

/** The entities of one slice, kept small until the reply is made. Most differ only in their token and span. */
export class PackedEntities {
  private readonly kinds: TransformedEntity[] = [];
  private readonly tokens: (string | undefined)[];
  /** Three for each: its place in `kinds`, its start and its end. */
  private readonly numbers: Int32Array;

  constructor(entities: readonly TransformedEntity[], offset: number) {
    const places = new Map<string, number>();
    this.tokens = entities.map(({ token }) => token);
    this.numbers = new Int32Array(3 * entities.length);
    for (const [i, entity] of entities.entries()) {
      const { type, action, action_applied, protection_level, rule_matched, confidence, detector, span } = entity;
      const traits = [type, action, action_applied, protection_level, rule_matched, confidence, detector];
      const kind = `${traits.join(' ')} ${entity.metadata.gender}`;
      if (!places.has(kind)) places.set(kind, this.kinds.push(entity) - 1);
      this.numbers.set([places.get(kind)!, offset + span.start, offset + span.end], 3 * i);
    }
  }

  unpack(): TransformedEntity[] {
    const { kinds, numbers } = this;
    return this.tokens.map((token, i) => ({
      ...kinds[numbers[3 * i]!]!,
      token,
      span: { start: numbers[3 * i + 1]!, end: numbers[3 * i + 2]! },
    }));
  }
}
