import { invalidInput, tooLarge } from '../errors';
import { assertJsonDepth, stringifyJson } from '../json/exact-json';
import type { Limits } from '../limits';
import { splitJson, splitText, type LeafFilter, type SplitText } from '../text/pieces';

const TOKEN = /\{\{\w{1,64}:\w{1,20}\}\}/g;

/** Tokens do not count: they are often longer than their values, and what was let in must be able to come back. */
function assertTextSize(texts: readonly { text: string }[], field: string, limits: Limits): void {
  const { text_bytes: limit, body_bytes: limitWithTokens } = limits;
  let units = 0;
  for (const { text } of texts) units += text.length;
  // A UTF-16 unit is one to three bytes, so most texts need no count.
  if (units * 3 <= limit) return;
  const bytes = (): number => texts.reduce((sum, { text }) => sum + Buffer.byteLength(text.replace(TOKEN, '')), 0);
  if (units > Math.max(limit, limitWithTokens) || bytes() > limit) {
    throw tooLarge(`The size of ${field} in bytes`, 'text_bytes', limit);
  }
}

/** Splits a request's text into pieces, if it is within the limits. */
export function readText(text: string, field: string, limits: Limits): SplitText {
  assertTextSize([{ text }], field, limits);
  return splitText(text, limits.json_values);
}

/** Through the library, a value may be a BigInt or a function. */
function jsonOf(value: unknown, field: string): string {
  try {
    const json = stringifyJson(value) as string | undefined;
    if (json !== undefined) return json;
  } catch {
    // The cause may quote the value.
  }
  throw invalidInput(`${field} cannot be written as JSON.`);
}

/** Splits a request's JSON into pieces, if it is within the limits. What `carriesText` leaves out does not count. */
export function readJson(value: unknown, field: string, limits: Limits, carriesText?: LeafFilter): SplitText {
  assertJsonDepth(value, limits.json_depth);
  const source = splitJson(jsonOf(value, field), limits.json_values, carriesText);
  assertTextSize(source.pieces, field, limits);
  return source;
}
