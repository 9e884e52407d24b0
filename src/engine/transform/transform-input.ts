import { CoatcheckError, invalidInput, type Limits } from '../../common';
import { assertJsonDepth, parseJson } from '../../common/json/exact-json';
import { withoutBom } from '../../common/json/json-scan';
import { carriesChatText, hasTrustedRole, messageIndexOf } from '../../common/text/chat-messages';
import type { Piece, SplitText } from '../../common/text/pieces';
import { exactlyOne, requestChecker } from '../../common/validation/request-checker';
import { readJson, readText } from '../../common/validation/text-size';
import { TransformRequest, type TransformResult } from './transform.schema';

const KIND_OF_FIELD = { input: 'text', input_json: 'json', input_messages: 'messages' } as const;
const FIELDS = Object.keys(KIND_OF_FIELD) as (keyof typeof KIND_OF_FIELD)[];

export type InputKind = (typeof KIND_OF_FIELD)[keyof typeof KIND_OF_FIELD];

export const checkTransformRequest = requestChecker(TransformRequest);

function parseInput(text: string, limits: Limits): unknown {
  try {
    return parseJson(withoutBom(text), (value) => assertJsonDepth(value, limits.json_depth));
  } catch (error) {
    throw error instanceof CoatcheckError ? error : invalidInput('input must be valid JSON for this input_type.');
  }
}

/** Finds the one input of a request, and splits it into pieces. */
export function readInput(request: TransformRequest, limits: Limits): { kind: InputKind; source: SplitText } {
  const field = exactlyOne(request, FIELDS);
  const { input } = request;
  const named = request.input_type ?? KIND_OF_FIELD[field];
  const kind = named === 'chat' || named === 'chat_messages' ? 'messages' : named;
  if (input === undefined && kind !== KIND_OF_FIELD[field]) throw invalidInput(`input_type does not fit ${field}.`);
  if (kind === 'text') return { kind, source: readText(input!, field, limits) };

  const value = input === undefined ? request[field] : parseInput(input, limits);
  if (kind === 'json') return { kind, source: readJson(value, field, limits) };
  if (input !== undefined) checkTransformRequest({ input_messages: value ?? input });
  const isTrusted = (piece: Piece): boolean =>
    hasTrustedRole((value as unknown[])[messageIndexOf(piece.ancestorAt(1).leaf!)]);
  return { kind, source: { ...readJson(value, field, limits, carriesChatText), isTrusted } };
}

/** Adds the safe text in the form that the input had. */
export function withParsedOutput<T extends TransformResult>(result: T, kind: InputKind): T {
  if (kind === 'json') result.safe_json = parseJson(result.safe_text);
  if (kind === 'messages') result.safe_messages = parseJson(result.safe_text) as TransformResult['safe_messages'];
  return result;
}
