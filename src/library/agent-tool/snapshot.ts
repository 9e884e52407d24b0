import { DEFAULT_LIMITS, invalidInput } from '../../common';
import { scanJson } from '../../common/json/json-scan';

/** A value as JSON, and the way back to a value of its kind. */
export interface Snapshot {
  readonly json: string;
  /** `next` takes each key, string and number of `json` in turn, and gives what is to stand in its place. */
  rebuild(next: (text: string) => string): unknown;
}

const opaque = (value: unknown): Snapshot => ({ json: 'null', rebuild: () => value });

/** It keeps its type unless its text changes. */
const leaf = (value: unknown, text: string, json = JSON.stringify(text)): Snapshot => ({
  json,
  rebuild(next) {
    const safe = next(text);
    return safe === text ? value : safe;
  },
});

const list = (items: Snapshot[], make: (items: unknown[]) => unknown): Snapshot => ({
  json: `[${items.map(({ json }) => json).join(',')}]`,
  rebuild: (next) => make(items.map((item) => item.rebuild(next))),
});

function record(fields: [unknown, Snapshot][], make: (entries: [unknown, unknown][]) => unknown): Snapshot {
  const entries = fields.map(([key, value]) => [leaf(key, String(key)), value] as const);
  return {
    json: `{${entries.map(([key, value]) => `${key.json}:${value.json}`).join(',')}}`,
    rebuild(next) {
      const taken = new Set<unknown>();
      return make(
        entries.map(([key, value], i) => {
          // Two keys may get one label, and neither value may be lost.
          const safe = key.rebuild(next);
          const distinct = taken.has(safe) ? `${String(safe)}_${i + 1}` : safe;
          taken.add(distinct);
          return [distinct, value.rebuild(next)];
        }),
      );
    },
  };
}

/** A copy of a class's instance has none of its private state, so the instance stays unless it holds a value. */
const unlessChanged = (instance: object, data: Snapshot): Snapshot => ({
  json: data.json,
  rebuild(next) {
    const changes: string[] = [];
    const copy = data.rebuild((text) => {
      const safe = next(text);
      if (safe !== text) changes.push(safe);
      return safe;
    });
    return changes.length > 0 ? copy : instance;
  },
});

export function snapshotOf(value: unknown, depth = 0): Snapshot {
  if (typeof value === 'string') return leaf(value, value);
  if (typeof value === 'bigint' || (typeof value === 'number' && Number.isFinite(value)))
    return leaf(value, String(value), String(value));
  if (typeof value !== 'object' || value === null) return opaque(value);
  if (depth > DEFAULT_LIMITS.json_depth) {
    throw invalidInput(`A tool's arguments or result hold a cycle, or more than ${DEFAULT_LIMITS.json_depth} levels.`);
  }
  const inner = (item: unknown): Snapshot => snapshotOf(item, depth + 1);
  const fields = (entries: Iterable<[unknown, unknown]>): [unknown, Snapshot][] =>
    Array.from(entries, ([key, item]) => [key, inner(item)]);
  const asObject = (object: object): Snapshot =>
    record(fields(Object.entries(object)), (entries) => Object.fromEntries(entries as [string, unknown][]));

  // By tag, since `instanceof` fails on objects of another realm.
  switch (Object.prototype.toString.call(value).slice('[object '.length, -1)) {
    case 'Array':
      return list(Array.from(value as unknown[], inner), (items) => items);
    case 'Set':
      return list(Array.from(value as Set<unknown>, inner), (items) => new Set(items));
    case 'Map':
      return record(fields(value as Map<unknown, unknown>), (entries) => new Map(entries));
    case 'URL':
      return leaf(new URL((value as URL).href), (value as URL).href);
    case 'URLSearchParams':
      return record(fields(value as URLSearchParams), (entries) => new URLSearchParams(entries as [string, string][]));
    case 'Request':
      return leaf(value, (value as Request).url);
    case 'Error':
      return unlessChanged(value, asObject({ ...value, message: (value as Error).message }));
    case 'Object': {
      const prototype: unknown = Object.getPrototypeOf(value);
      if (prototype === null || Object.getPrototypeOf(prototype) === null) return asObject(value);
      const { toJSON } = value as { toJSON?: () => unknown };
      return unlessChanged(value, typeof toJSON === 'function' ? inner(toJSON.call(value)) : asObject(value));
    }
    default:
      return opaque(value);
  }
}

/** The value again, with the keys, strings and numbers of `safeJson`, which has the layout of the snapshot's JSON. */
export function rebuildFrom(snapshot: Snapshot, safeJson: string): unknown {
  const leaves = scanJson(safeJson)[Symbol.iterator]();
  return snapshot.rebuild(() => (leaves.next().value as { text: string }).text);
}
