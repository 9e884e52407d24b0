import type { KeyedSpan } from '../../text/pieces';
import type { Edit } from '../../text/span';
import type { Field } from '../transcript';

// A table has a field for every cell. As numbers they cross between processes in one copy, not object by object.

export interface PackedFields {
  /** Four for each field: its start, its end, and the places of its key and parent key in `keys`. */
  readonly numbers: Uint32Array;
  readonly keys: readonly (string | undefined)[];
}

export function packFields(fields: readonly Field[]): PackedFields {
  const places = new Map<string | undefined, number>();
  const placeOf = (key?: string): number => places.get(key) ?? places.set(key, places.size).size - 1;
  const numbers = new Uint32Array(4 * fields.length);
  fields.forEach(({ start, text, hints }, i) => {
    numbers.set([start, start + text.length, placeOf(hints?.key), placeOf(hints?.parentKey)], 4 * i);
  });
  return { numbers, keys: [...places.keys()] };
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

export function* unpackEdits({ numbers, text }: PackedEdits): Generator<Edit, undefined> {
  for (let i = 0, at = 0; i < numbers.length; i += 3) {
    yield { start: numbers[i]!, end: numbers[i + 1]!, text: text.slice(at, (at += numbers[i + 2]!)) };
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
