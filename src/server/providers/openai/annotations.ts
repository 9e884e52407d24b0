import type { JsonObject } from '../endpoint';
import { isObject, objectsIn, textOf } from '../wire/json';
import { object, texts, words, type Shape } from '../wire/shape';

const BRACED = /\{{1,2}[^{}]{1,100}\}{1,2}/g;
// Enough to find a stretch again, although the guard has masked something further on in it.
const ANCHOR_LENGTH = 8;
const OFFSETS = ['start_index', 'end_index', 'index'];

const CITATION = [words(`type file_id container_id ${OFFSETS.join(' ')}`), texts('url title filename')];
export const ANNOTATION: Shape = object(...CITATION, { url_citation: object(...CITATION) });

/** From `from` on in the written text, offsets move by `by`. */
type Shift = { from: number; by: number };

/** Finds the stretches between tokens again in the restored text, and stops at one that it cannot find. */
function shiftsBetween(written: string, restored: string): Shift[] {
  const tokens = [...written.matchAll(BRACED)];
  const shifts: Shift[] = [];
  let cursor = tokens[0]?.index ?? 0;
  for (const [i, token] of tokens.entries()) {
    const from = token.index + token[0].length;
    const stretch = written.slice(from, tokens[i + 1]?.index);
    const isWholeEnd = i + 1 === tokens.length && restored.endsWith(stretch);
    const at = isWholeEnd
      ? restored.length - stretch.length
      : restored.indexOf(stretch.slice(0, ANCHOR_LENGTH), cursor);
    if (at < 0) break;
    shifts.push({ from, by: at - from });
    cursor = at + (restored.startsWith(stretch, at) ? stretch.length : 0);
  }
  return shifts;
}

/** Moves the offsets of annotations, in place, from the text that the model wrote to the restored one. */
export function shiftAnnotations(annotations: unknown, written: unknown, restored: unknown): void {
  const citations = objectsIn(annotations).map((each): JsonObject =>
    isObject(each.url_citation) ? each.url_citation : each,
  );
  if (citations.length === 0 || written === restored) return;
  const shifts = shiftsBetween(textOf(written), textOf(restored));
  for (const citation of citations) {
    for (const name of OFFSETS) {
      const offset = citation[name];
      if (typeof offset !== 'number') continue;
      const shift = shifts.findLast(({ from }) => from <= offset);
      citation[name] = Math.min(offset + (shift?.by ?? 0), textOf(restored).length);
    }
  }
}
