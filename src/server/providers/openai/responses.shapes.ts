import { isObject } from '../wire/json';
import {
  ARGV,
  byType,
  CACHE_MARKS,
  call,
  each,
  image,
  KEPT,
  object,
  opaque,
  SCRIPT,
  SERVER_STATE,
  TEXT,
  texts,
  UNKNOWN,
  UNKNOWN_ITEM,
  WORD,
  words,
  type Fields,
  type Rule,
  type Shape,
} from '../wire/shape';
import { ANNOTATION, shiftAnnotations } from './annotations';
import { CONTAINER, OUTPUT_FORMAT, PARAMETERS, TOOL } from './common.shapes';

const PART_BASE = { type: WORD, ...CACHE_MARKS };
const MEDIA_BASE = { ...PART_BASE, ...words('detail file_id') };

const TEXT_PART: Shape = {
  ...object(PART_BASE, texts('text refusal'), { annotations: ANNOTATION }),
  afterRestore(restored, written) {
    shiftAnnotations(restored.annotations, written.text, restored.text);
    if (restored.logprobs && restored.text !== written.text) restored.logprobs = [];
  },
};

export const PART = byType({
  ...each('input_text output_text text refusal summary_text reasoning_text', TEXT_PART),
  ...each('input_image computer_screenshot', image(object(MEDIA_BASE, { image_url: KEPT }))),
  input_file: opaque('a file', object(MEDIA_BASE, texts('filename'), each('file_data file_url', KEPT))),
  encrypted_content: object(PART_BASE, { encrypted_content: KEPT }),
  input_audio: opaque('audio', object(PART_BASE, { input_audio: KEPT })),
});

const ITEM_BASE: Fields = {
  ...words(`type id call_id status role phase name namespace execution server_label container_id approval_request_id
    created_by max_output_length`),
  ...each('encrypted_content fingerprint', KEPT),
  ...each('pending_safety_checks acknowledged_safety_checks', object(words('id code'), texts('message'))),
  caller: object(words('type caller_id')),
  agent: object(words('agent_name')),
};

const ACTION = object(
  words('type button x y scroll_x scroll_y timeout_ms max_output_length'),
  { command: ARGV, commands: SCRIPT },
  texts('working_directory user text keys query queries url pattern'),
  { path: object(words('x y')), env: { kind: 'object', others: TEXT }, sources: object(words('type'), texts('url')) },
);

const SEARCH_RESULT = object(
  words('type image_width image_height thumbnail_width thumbnail_height'),
  texts('title snippet caption url image_url thumbnail_url source_website_url'),
);

export const SHELL_OUTPUT = object(texts('stdout stderr'), words('created_by'), {
  outcome: object(words('type exit_code')),
});

const REASONING_OPTIONS = object(words('effort summary generate_summary'));
const TEXT_OPTIONS = object(words('verbosity'), { format: OUTPUT_FORMAT });

// Clients that began with chat bring its `name` along, which is a person's.
const MESSAGE = object(ITEM_BASE, { content: PART, name: UNKNOWN });

/** What the model, or a tool that the provider runs, has written. */
const MODEL_ITEMS: Fields = {
  ...each(
    'function_call custom_tool_call tool_search_call mcp_call mcp_approval_request program',
    call(ITEM_BASE, texts('arguments input code output error')),
  ),
  ...each(
    'shell_call local_shell_call computer_call web_search_call',
    call(ITEM_BASE, each('action actions', ACTION), { environment: CONTAINER, results: SEARCH_RESULT }),
  ),
  apply_patch_call: call(ITEM_BASE, { operation: object(words('type'), texts('path diff')) }),
  file_search_call: call(ITEM_BASE, texts('queries'), {
    results: object(words('file_id score'), texts('filename text attributes')),
  }),
  code_interpreter_call: call(ITEM_BASE, texts('code'), { outputs: object(words('type'), texts('logs url')) }),
  image_generation_call: image(object(ITEM_BASE, texts('revised_prompt'), { result: KEPT })),
  // The readable part is restored for the client, so it cannot be left alone when it comes back.
  reasoning: object(ITEM_BASE, each('summary content', PART)),
  program_output: object(ITEM_BASE, texts('result')),
  mcp_list_tools: object(ITEM_BASE, texts('error'), { tools: TOOL }),
  compaction: object(ITEM_BASE),
  clock_call: object(ITEM_BASE),
  agent_message: object(ITEM_BASE, words('author recipient'), { content: PART }),
  multi_agent_call: call(ITEM_BASE, words('action'), texts('arguments')),
  multi_agent_call_output: object(ITEM_BASE, words('action'), { output: PART }),
};

const TYPED_ITEM = byType(
  {
    ...MODEL_ITEMS,
    message: MESSAGE,
    ...each(
      'function_call_output custom_tool_call_output computer_call_output local_shell_call_output apply_patch_call_output',
      object(ITEM_BASE, { output: PART }),
    ),
    shell_call_output: object(ITEM_BASE, { output: SHELL_OUTPUT }),
    ...each(
      'clock_call_output current_time_reminder reasoning_deadline',
      object(ITEM_BASE, texts('output'), words('current_time deadline reason')),
    ),
    configuration_update: object(ITEM_BASE, { reasoning: REASONING_OPTIONS, text: TEXT_OPTIONS }),
    ...each(
      'video_metadata_call video_metadata_call_output video_read_call video_read_call_output',
      opaque('a video', object(ITEM_BASE)),
    ),
    ...each('tool_search_output additional_tools', object(ITEM_BASE, { tools: TOOL })),
    mcp_approval_response: object(ITEM_BASE, words('approve'), texts('reason')),
    compaction_trigger: object(ITEM_BASE),
    item_reference: SERVER_STATE,
  },
  UNKNOWN_ITEM,
);

/** Both a message and a reference may come without a type. */
export const ITEM: Rule = (item) => {
  if (!isObject(item) || item.type) return TYPED_ITEM;
  return item.id !== undefined && item.content === undefined ? SERVER_STATE : MESSAGE;
};

export const isByModel = (item: unknown): boolean =>
  isObject(item) && (item.role === 'assistant' || Object.hasOwn(MODEL_ITEMS, String(item.type)));

export const RESPONSES_REQUEST = object(PARAMETERS, each('tools tool_choice', TOOL), each('input instructions', ITEM), {
  previous_response_id: (id) => (typeof id === 'string' ? KEPT : SERVER_STATE),
  conversation: SERVER_STATE,
  background: (isOn) => (isOn === false ? WORD : SERVER_STATE),
  text: TEXT_OPTIONS,
  reasoning: REASONING_OPTIONS,
  context_management: object(words('type compact_threshold')),
  prompt: object(words('id version'), { variables: { kind: 'object', others: PART } }),
});
