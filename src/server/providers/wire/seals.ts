import { entryOf, isList, isObject, textOf } from './json';

/**
 * A seal stands for reasoning that is signed, encrypted or kept by the provider. Its tokens cannot be written anew, so
 * whenever it comes back they must mean what they meant. By the type of its block, the fields that hold one:
 */
const SEAL_FIELDS: Readonly<Record<string, readonly string[]>> = {
  thinking: ['signature'],
  signature_delta: ['signature'],
  redacted_thinking: ['data'],
  reasoning: ['id', 'encrypted_content'],
  'reasoning.text': ['signature'],
  'reasoning.encrypted': ['data'],
};

/** Anything shorter is a counter or a stand-in, which other conversations have too. */
const MIN_LENGTH = 32;
const MAY_HOLD_SEAL = /signature"|"type":\s*"(?:redacted_thinking|reasoning)/;

/** The seals in a reply, an event or a turn of the history. */
export function sealsIn(value: unknown): string[] {
  if (isList(value)) return value.flatMap(sealsIn);
  if (!isObject(value)) return [];
  const fields = entryOf(SEAL_FIELDS, value.type) ?? ['thought_signature'];
  const own = fields.map((field) => textOf(value[field])).filter((seal) => seal.length >= MIN_LENGTH);
  // A tool's input and the request's metadata are the user's data.
  const below = Object.entries(value).flatMap(([key, field]) =>
    key === 'input' || key === 'metadata' ? [] : sealsIn(field),
  );
  return [...own, ...below];
}

/** Spares most events of a stream a second parse. */
export const mayHoldSeal = (json: string): boolean => MAY_HOLD_SEAL.test(json);
