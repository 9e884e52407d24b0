import type { CoatcheckError } from '../../../common/errors';
import { parseJson, stringifyJson } from '../../../common/json/exact-json';
import type { JsonObject } from '../endpoint';
import { upstreamFailed } from '../upstream/upstream-errors';
import type { SseEvent } from '../upstream/upstream-reply';
import { isObject, textOf } from './json';

/** Undefined for an event that holds no JSON object. */
export function dataOf(event: SseEvent): JsonObject | undefined {
  try {
    const data = parseJson(event.data);
    return isObject(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** For the formats that repeat an event's type as its name. */
export const namedEvent = (data: JsonObject): SseEvent => ({
  event: textOf(data.type) || undefined,
  data: stringifyJson(data),
});

export const cutShort = (): CoatcheckError =>
  upstreamFailed('The provider closed the stream before the reply was complete.');
