import type { JsonObject } from '../endpoint';
import { entryOf, isList, isObject, textOf } from './json';

/**
 * A signature stands for reasoning that is signed, encrypted or kept by the provider. Its tokens cannot be rewritten, so
 * whenever it comes back they must mean what they meant. By the type of its block, the fields that hold one:
 */
const SIGNATURE_FIELDS: Readonly<Record<string, readonly string[]>> = {
  thinking: ['signature'],
  signature_delta: ['signature'],
  redacted_thinking: ['data'],
  reasoning: ['id', 'encrypted_content'],
  'reasoning.text': ['signature'],
  'reasoning.encrypted': ['data'],
};

/** Anything shorter is a counter or a stand-in, which other conversations have too. */
const MIN_LENGTH = 32;
const MAY_HOLD_SIGNATURE = /signature"|"type":\s*"(?:redacted_thinking|reasoning)/;

/** The signatures in a reply, an event or a turn of the history. */
export function signaturesIn(value: unknown): string[] {
  if (isList(value)) return value.flatMap(signaturesIn);
  if (!isObject(value)) return [];
  const fields = entryOf(SIGNATURE_FIELDS, value.type) ?? ['thought_signature'];
  const own = fields.map((field) => textOf(value[field])).filter((signature) => signature.length >= MIN_LENGTH);
  // A tool's input and the request's metadata are the user's data.
  const below = Object.entries(value).flatMap(([key, field]) =>
    key === 'input' || key === 'metadata' ? [] : signaturesIn(field),
  );
  return [...own, ...below];
}

/** Spares most events of a stream a second parse. */
export const mayHoldSignature = (json: string): boolean => MAY_HOLD_SIGNATURE.test(json);

/**
 * A compaction stands for turns that the client may drop, and its summary holds their tokens. Fresh numbering would
 * give those to other people, so it is bookmarked like a response. Undefined for any other block or item.
 */
export function compactionKey(block: JsonObject): string | undefined {
  const summary = block.type === 'compaction' && (textOf(block.content) || textOf(block.encrypted_content));
  return summary ? `compaction:${summary}` : undefined;
}

export const compactionKeys = (blocks: JsonObject[]): string[] => blocks.flatMap((block) => compactionKey(block) ?? []);
