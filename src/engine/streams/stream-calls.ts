import { Type } from '@sinclair/typebox';
import { invalidInput, type Caller, type Limits } from '../../common';
import { exactlyOne, isRecord, requestChecker } from '../../common/validation/request-checker';
import { Closed } from '../../common/validation/schema';
import { readJson, readText } from '../../common/validation/text-size';
import { RehydrateOptions, RehydrateRequest } from '../rehydrate/rehydrate.schema';
import type { Rehydrator } from '../rehydrate/rehydrator';
import { TransformOptions, TransformRequest } from '../transform/transform.schema';
import type { Transformer } from '../transform/transformer';
import { RestoreStream } from './restore-stream';
import type { TextStream } from './text-stream';
import { TransformStream } from './transform-stream';

const chunks = Type.Optional(Type.Array(Type.String(), { description: 'The text in pieces, in place of the text.' }));

export const TransformStreamRequest = Closed({ chunks, ...TransformRequest.properties });
export const RehydrateStreamRequest = Closed({ chunks, ...RehydrateRequest.properties });

/** Each line of an upload after the first. */
export const TextLine = Closed({ text: Type.String() });

/** Gives the text in pieces, then the usual response without it. */
export type StreamResponse = AsyncGenerator<string, object>;

/** One of the two streaming calls. What can be refused before any text is refused before the response is given. */
export interface StreamCall {
  /** For a body that holds all of the text. */
  whole(caller: Caller, body: unknown): Promise<StreamResponse>;
  open(caller: Caller, options: unknown): Promise<TextStream>;
}

const TEXT_FIELDS = new Set(['safe_text', 'safe_json', 'safe_messages', 'restored_text']);
const LONGEST_PIECE = 16_384;
const SPACE = /\s|$/g;

/** Cuts a finished text at spaces, in about as many pieces as it came in. */
async function* inPieces(
  work: () => Promise<[text: string, response: object]> | [string, object],
  count = 1,
): StreamResponse {
  const [text, response] = await work();
  const length = Math.min(LONGEST_PIECE, Math.floor(text.length / count));
  for (let start = 0, end; start < text.length; start = end) {
    SPACE.lastIndex = Math.min(start + length, text.length);
    end = SPACE.exec(text)!.index + 1;
    yield text.slice(start, end);
  }
  return Object.fromEntries(Object.entries(response).filter(([name]) => !TEXT_FIELDS.has(name)));
}

function optionsLine(line: unknown): unknown {
  if (isRecord(line) && !('text' in line)) return line;
  throw invalidInput('Line 1 must be an object with the options, or {}. The {"text": …} lines follow it.');
}

const checkTransform = requestChecker(TransformStreamRequest);
const checkTransformOptions = requestChecker(TransformOptions);

export const transformCall = (transformer: Transformer): StreamCall => ({
  async whole(caller, body) {
    const { chunks, ...request } = checkTransform(body);
    exactlyOne({ chunks, ...request }, ['input', 'input_json', 'input_messages', 'chunks']);
    const response = await transformer.transform(caller, { ...request, input: request.input ?? chunks?.join('') });
    return inPieces(() => [response.safe_text, response], chunks?.length);
  },
  async open(caller, options) {
    return TransformStream.open(
      transformer,
      await transformer.begin(caller, checkTransformOptions(optionsLine(options))),
    );
  },
});

const checkRehydrate = requestChecker(RehydrateStreamRequest);
const checkRehydrateOptions = requestChecker(RehydrateOptions);

export const rehydrateCall = (rehydrator: Rehydrator, limits: Limits): StreamCall => ({
  async whole(caller, body) {
    const request = checkRehydrate(body);
    const field = exactlyOne(request, ['output', 'output_json', 'chunks']);
    const text = request.output ?? request.chunks?.join('');
    const source = text === undefined ? readJson(request.output_json, field, limits) : readText(text, field, limits);
    const call = await rehydrator.open(caller, request);
    return inPieces(async () => {
      const response = await rehydrator.restore(call, source);
      return [response.restored_text, response];
    }, request.chunks?.length);
  },
  async open(caller, options) {
    return new RestoreStream(rehydrator, await rehydrator.open(caller, checkRehydrateOptions(optionsLine(options))));
  },
});
