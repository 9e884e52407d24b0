import type { Edit, Span } from '../common';
import type { KeyedSpan } from '../common/text/pieces';

// A table has a field for every cell. As numbers they cross between processes in one copy, not object by object.

export interface PackedFields {
  /** Four for each field: its start, its end, and the places of its key and parent key in `keys`. */
  readonly numbers: Uint32Array;
  readonly keys: readonly (string | undefined)[];
}

export class FieldTable {
  count = 0;
  private numbers = new Uint32Array(1024);
  private readonly places = new Map<string | undefined, number>();

  get packed(): PackedFields {
    return { numbers: this.numbers.subarray(0, 4 * this.count), keys: [...this.places.keys()] };
  }

  add({ start, end, key, parentKey }: KeyedSpan): void {
    if (4 * this.count === this.numbers.length) {
      const larger = new Uint32Array(2 * this.numbers.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers.set([start, end, this.placeOf(key), this.placeOf(parentKey)], 4 * this.count++);
  }

  spanAt(index: number): Span {
    return { start: this.numbers[4 * index]!, end: this.numbers[4 * index + 1]! };
  }

  private placeOf(key?: string): number {
    return this.places.get(key) ?? this.places.set(key, this.places.size).size - 1;
  }
}

export function* unpackFields({ numbers, keys }: PackedFields): Generator<KeyedSpan> {
  for (let i = 0; i < numbers.length; i += 4) {
    yield { start: numbers[i]!, end: numbers[i + 1]!, key: keys[numbers[i + 2]!], parentKey: keys[numbers[i + 3]!] };
  }
}

export interface PackedEdits {
  /** Three for each edit: its start, its end, and the length of its share of `text`. */
  readonly numbers: Uint32Array;
  readonly text: string;
}

export function packEdits(edits: readonly Edit[], offset = 0): PackedEdits {
  const numbers = new Uint32Array(3 * edits.length);
  edits.forEach(({ start, end, text }, i) => numbers.set([offset + start, offset + end, text.length], 3 * i));
  return { numbers, text: edits.map(({ text }) => text).join('') };
}

export class EditTable {
  /** Where each edit's share of the text starts. */
  private readonly textAt: Uint32Array;

  constructor(private readonly packed: PackedEdits = packEdits([])) {
    this.textAt = new Uint32Array(packed.numbers.length / 3 + 1);
    for (let i = 1; i < this.textAt.length; i++) this.textAt[i] = this.textAt[i - 1]! + packed.numbers[3 * i - 1]!;
  }

  /** Those that start in a stretch of the text, counted from its start. */
  within(start: number, end: number): Edit[] {
    const { numbers, text } = this.packed;
    let first = 0;
    for (let past = numbers.length / 3; first < past;) {
      const middle = (first + past) >>> 1;
      if (numbers[3 * middle]! < start) first = middle + 1;
      else past = middle;
    }
    const edits: Edit[] = [];
    for (let i = first; 3 * i < numbers.length && numbers[3 * i]! < end; i++) {
      const own = text.slice(this.textAt[i], this.textAt[i + 1]);
      edits.push({ start: numbers[3 * i]! - start, end: numbers[3 * i + 1]! - start, text: own });
    }
    return edits;
  }
}

export function joinEdits(all: readonly PackedEdits[]): PackedEdits {
  const numbers = new Uint32Array(all.reduce((count, each) => count + each.numbers.length, 0));
  let at = 0;
  for (const each of all) numbers.set(each.numbers, (at += each.numbers.length) - each.numbers.length);
  return { numbers, text: all.map(({ text }) => text).join('') };
}

/** Some of the fields, counted from `offset` of the text. Their text reaches to `end`, unless they are the last. */
export function fieldsBetween(
  { numbers, keys }: PackedFields,
  first: number,
  next: number,
): { fields: PackedFields; offset: number; end?: number } {
  const offset = first === 0 ? 0 : numbers[4 * first]!;
  const own = numbers.subarray(4 * first, 4 * next).map((number, i) => (i % 4 < 2 ? number - offset : number));
  return { fields: { numbers: own, keys }, offset, end: numbers[4 * next] };
}
