import { ExactNumber } from '../../../common/json/exact-json';
import type { JsonObject } from '../endpoint';

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof ExactNumber);

export const isList = (value: unknown): value is unknown[] => Array.isArray(value);

export const objectsIn = (list: unknown): JsonObject[] => (isList(list) ? list.filter(isObject) : []);

export const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

/** A table's own entry, so that a key such as `constructor` finds nothing. */
export const entryOf = <T>(table: Readonly<Record<string, T>> | undefined, key: unknown): T | undefined =>
  table && typeof key === 'string' && Object.hasOwn(table, key) ? table[key] : undefined;
