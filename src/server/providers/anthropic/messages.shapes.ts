import { isObject } from '../wire/json';
import {
  byType,
  CACHE_MARKS,
  call,
  CALLER_ID,
  each,
  image,
  JSON_SCHEMA,
  KEPT,
  object,
  opaque,
  ROUTING,
  SERVER_STATE,
  texts,
  UNKNOWN_ITEM,
  WORD,
  words,
  type Fields,
  type Rule,
  type Shape,
} from '../wire/shape';

const TOOL: Shape = object(
  words(`type name strict defer_loading allowed_callers max_uses max_content_tokens display_width_px display_height_px
    display_number max_characters max_tokens max_wait_seconds model server_name mcp_server_name`),
  texts('description input_examples user_location'),
  CACHE_MARKS,
  { input_schema: JSON_SCHEMA, definition: () => TOOL },
);

export const CITATION = object(
  words(`type file_id document_index search_result_index start_char_index end_char_index start_page_number
    end_page_number start_block_index end_block_index`),
  texts('cited_text document_title title source url'),
  { encrypted_index: KEPT },
);

const PART_BASE = { type: WORD, ...CACHE_MARKS };

/** What a tool's result or a document may hold. None of it has an id, a name or a signature. */
const PART: Rule = () => byType(PARTS);

const DOCUMENT_SOURCE = byType(
  { text: object(words('type media_type'), texts('data')), content: object(words('type'), { content: PART }) },
  opaque('a PDF, a file id or a URL', object(words('type media_type file_id'), each('data url', KEPT))),
);

const PARTS: Fields = {
  text: object(PART_BASE, texts('text'), { citations: CITATION }),
  image: image(object(PART_BASE, { source: KEPT })),
  document: object(PART_BASE, texts('title context'), { source: DOCUMENT_SOURCE }),
  search_result: object(PART_BASE, texts('source title'), { content: PART }),
  browser_state: object(
    PART_BASE,
    each('tabs state_changes', object(words('type tab_id download_id size_bytes'), texts('title url path error'))),
  ),
  tool_reference: object(PART_BASE, words('tool_name')),
};

/** What a tool that the provider runs has found. */
const SERVER_RESULT: Shape = object(
  words('type error_code file_id file_type return_code page_age retrieved_at stop_reason'),
  texts('title url stdout stderr lines text error_message'),
  each('encrypted_content encrypted_stdout', KEPT),
  {
    content: (content) => (isObject(content) && content.type === 'document' ? PART : SERVER_RESULT),
    tool_references: PART,
  },
);

const BLOCK_BASE = {
  ...PART_BASE,
  ...words('id tool_use_id name toolset_name server_name mcp_server_name status is_error'),
  caller: object(words('type tool_id')),
};

export const CALL_TYPES = ['tool_use', 'server_tool_use', 'mcp_tool_use'];

export const BLOCK: Rule = byType(
  {
    ...PARTS,
    ...each(CALL_TYPES.join(' '), call(BLOCK_BASE, texts('input'))),
    ...each('tool_result mcp_tool_result', object(BLOCK_BASE, { content: PART })),
    ...each(
      `web_search_tool_result web_fetch_tool_result code_execution_tool_result bash_code_execution_tool_result
    text_editor_code_execution_tool_result tool_search_tool_result advisor_tool_result`,
      object(BLOCK_BASE, { content: SERVER_RESULT }),
    ),
    ...each('tool_addition tool_removal mcp_tool_listing', object(BLOCK_BASE, each('tool tools', TOOL))),
    fallback: object(BLOCK_BASE, each('from to', object({ model: KEPT }))),
    container_upload: opaque('a file id', object(BLOCK_BASE, words('file_id'))),
    // Without a signature nothing binds the text, and nothing shows that the model wrote it.
    thinking: (block) => (isObject(block) && block.signature ? KEPT : object(BLOCK_BASE, words('signature'))),
    redacted_thinking: KEPT,
    // Only a summary that is a string can be known again as the provider's own.
    compaction: (block) => (isObject(block) && typeof (block.content ?? '') === 'string' ? KEPT : object(BLOCK_BASE)),
  },
  UNKNOWN_ITEM,
);

/** The fields of a reply, which a stream spreads over `message_start` and `message_delta`. */
export const REPLY = object(texts('stop_sequence'), {
  content: BLOCK,
  incomplete_content: byType({
    incomplete_text: PARTS.text!,
    ...each(CALL_TYPES.map((type) => `incomplete_${type}`).join(' '), call(texts('partial_json'))),
  }),
  stop_details: object(texts('explanation')),
});

export const MESSAGE = object(words('role id clear_at'), { content: BLOCK });

const OUTPUT_FORMAT = object(words('type'), { schema: JSON_SCHEMA });

const THINKING = object(words('type budget_tokens display'));
const OUTPUT_CONFIG = object(words('effort'), {
  format: OUTPUT_FORMAT,
  task_budget: object(words('type total remaining')),
});
const AMOUNT = object(words('type value'));

const refusedWith =
  (field: string): Rule =>
  (value) =>
    isObject(value) && value[field] ? SERVER_STATE : object(words('type'));

export const MESSAGES_REQUEST = object(
  words('max_tokens temperature top_p top_k stream service_tier speed inference_geo server_timeout_minutes'),
  texts('stop_sequences'),
  each('model fallback_credit_token', KEPT),
  each('tools tool_choice', TOOL),
  each('cache_salt session_id', CALLER_ID),
  ROUTING,
  CACHE_MARKS,
  {
    messages: MESSAGE,
    system: BLOCK,
    metadata: object({ user_id: CALLER_ID }),
    thinking: THINKING,
    output_format: OUTPUT_FORMAT,
    output_config: OUTPUT_CONFIG,
    fallbacks: object(words('max_tokens speed'), { model: KEPT, thinking: THINKING, output_config: OUTPUT_CONFIG }),
    context_management: object({
      edits: object(words('type exclude_tools clear_tool_inputs'), each('trigger keep clear_at_least', AMOUNT)),
    }),
    container: (container) =>
      isObject(container) ? object(words('id'), { skills: object(words('type skill_id version')) }) : WORD,
    mcp_servers: object(words('type name'), each('url authorization_token tool_configuration', KEPT)),
    diagnostics: object(words('previous_message_id')),
    thread: refusedWith('previous_message_id'),
    resumption: refusedWith('token'),
  },
);
