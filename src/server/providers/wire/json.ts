import type { CoatcheckError } from '../../../common';
import { ExactNumber, parseJson, stringifyJson } from '../../../common/json/exact-json';
import type { JsonObject } from '../endpoint';
import { upstreamFailed, type SseEvent } from '../upstream/upstream-reply';

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof ExactNumber);

export const isList = (value: unknown): value is unknown[] => Array.isArray(value);

export const objectsIn = (list: unknown): JsonObject[] => (isList(list) ? list.filter(isObject) : []);

export const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

/** A table's own entry, so that a key such as `constructor` finds nothing. */
export const entryOf = <T>(table: Readonly<Record<string, T>> | undefined, key: unknown): T | undefined =>
  table && typeof key === 'string' && Object.hasOwn(table, key) ? table[key] : undefined;

export function objectIn(text: string): JsonObject | undefined {
  try {
    const value = parseJson(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined for an event that holds no JSON object. */
export const dataOf = (event: SseEvent): JsonObject | undefined => objectIn(event.data);

/** For the formats that repeat an event's type as its name. */
export const namedEvent = (data: JsonObject): SseEvent => ({
  event: textOf(data.type) || undefined,
  data: stringifyJson(data),
});

export const cutShort = (): CoatcheckError =>
  upstreamFailed('The provider closed the stream before the reply was complete.');
