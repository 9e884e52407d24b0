import { isObject } from '../wire/json';
import {
  byType,
  CACHE_MARKS,
  call,
  each,
  image,
  KEPT,
  object,
  opaque,
  TEXT,
  texts,
  UNKNOWN,
  WORD,
  words,
  type Rule,
  type Shape,
} from '../wire/shape';
import { ANNOTATION, shiftAnnotations } from './annotations';
import { OUTPUT_FORMAT, PARAMETERS, TOOL } from './common.shapes';

const PART_BASE = { type: WORD, ...CACHE_MARKS };

export const PART: Rule = byType({
  ...each('text refusal', object(PART_BASE, texts('text refusal'))),
  // Mistral's reasoning, and its pointers to the sources of a reply.
  thinking: object(PART_BASE, words('closed signature'), { thinking: () => PART }),
  reference: object(PART_BASE, words('reference_ids')),
  image_url: image(object(PART_BASE, { image_url: KEPT })),
  ...each('input_audio audio_url', opaque('audio', object(PART_BASE, each('input_audio audio_url', KEPT)))),
  video_url: opaque('a video', object(PART_BASE, { video_url: KEPT })),
  file: opaque('a file', object(PART_BASE, { file: object({ file_id: WORD, file_data: KEPT, filename: TEXT }) })),
});

export const FUNCTION_CALL = call(words('name'), texts('arguments input'));

// Gemini signs its calls and messages.
const SIGNATURE = { extra_content: object({ google: object({ thought_signature: KEPT }) }) };

export const TOOL_CALL = object(words('id type index'), each('function custom', FUNCTION_CALL), SIGNATURE);

/** How gateways carry other providers' reasoning. */
const REASONING_BLOCK: Rule = (block) =>
  isObject(block) && block.signature ? KEPT : object(words('type id format index data'));

/** The texts that a message streams side by side. */
export const STREAMED_TEXTS = ['reasoning', 'reasoning_content', 'content', 'refusal'];

const SPOKEN_MESSAGE: Shape = {
  ...object(words('role id tool_call_id'), texts(STREAMED_TEXTS.join(' ')), CACHE_MARKS, SIGNATURE, {
    name: UNKNOWN,
    content: PART,
    tool_calls: TOOL_CALL,
    function_call: FUNCTION_CALL,
    annotations: ANNOTATION,
    audio: opaque('audio', object(words('id expires_at'), { data: KEPT, transcript: TEXT })),
    images: image(KEPT),
    ...each('reasoning_details thinking_blocks', REASONING_BLOCK),
  }),
  afterRestore: (restored, written) => shiftAnnotations(restored.annotations, written.content, restored.content),
};

const TOOL_MESSAGE = object(SPOKEN_MESSAGE.fields!, words('name'));

export const isFromTool = (message: unknown): boolean =>
  isObject(message) && (message.role === 'tool' || message.role === 'function');

export const MESSAGE: Rule = (message) => (isFromTool(message) ? TOOL_MESSAGE : SPOKEN_MESSAGE);

export const CHAT_REQUEST = object(PARAMETERS, each('tools functions tool_choice function_call', TOOL), {
  messages: MESSAGE,
  response_format: OUTPUT_FORMAT,
  prediction: object({ type: WORD, content: PART }),
  audio: object(words('format voice')),
  web_search_options: object(words('search_context_size'), texts('user_location')),
});
