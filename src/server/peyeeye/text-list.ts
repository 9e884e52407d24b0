import { CoatcheckError, type Limits } from '../../common';
import { splitJson, type SplitText } from '../../common/text/pieces';

const MAX_CHARACTERS = 131_072;

const characterCount = (text: string): number => text.length - (text.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);

/** How many code points the texts have, if they are within the dialect's limit. */
export function countWithinLimit(texts: readonly string[], field: string): number {
  const units = texts.reduce((sum, text) => sum + text.length, 0);
  const count = units > 2 * MAX_CHARACTERS ? units : texts.reduce((sum, text) => sum + characterCount(text), 0);
  if (count <= MAX_CHARACTERS && texts.length <= MAX_CHARACTERS) return count;
  throw new CoatcheckError('GUARDAI_PAYLOAD_TOO_LARGE', `${field} is past the limit of ${MAX_CHARACTERS} characters.`);
}

// The engine gets every text as an item of a JSON list, even a single one, so that a value with escapes lies equally
// deep on its way in and on its way back.

export const splitList = (json: string, limits: Limits): SplitText => splitJson(json, limits.json_values);

/** The one text of a list. A placeholder that stood for a JSON number, and for all of the text, comes back bare. */
export const onlyItem = (json: string): string =>
  json.startsWith('["') ? (JSON.parse(json) as [string])[0] : json.slice(1, -1);
