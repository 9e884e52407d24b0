import { isObject } from '../wire/json';
import {
  CACHE_MARKS,
  CALLER_ID,
  each,
  FILE_ID,
  image,
  JSON_SCHEMA,
  KEPT,
  object,
  opaque,
  ROUTING,
  texts,
  WORD,
  words,
  type Fields,
  type Rule,
  type Shape,
} from '../wire/shape';

/** They name the end user or the cache, so their tokens must not change as the conversation grows. */
export const IDENTITY = ['user', 'safety_identifier', 'prompt_cache_key'];

export const PARAMETERS: Fields = {
  ...words(`temperature top_p top_k min_p n best_of seed max_tokens max_completion_tokens max_output_tokens min_tokens
    max_tool_calls presence_penalty frequency_penalty repetition_penalty logprobs top_logprobs stream store echo
    parallel_tool_calls service_tier reasoning_effort verbosity modalities include truncation prompt_cache_retention
    dimensions encoding_format stop_token_ids keep_alive`),
  ...texts('metadata stop'),
  ...each(`${IDENTITY.join(' ')} cache_salt session_id`, CALLER_ID),
  ...ROUTING,
  ...each('model grammar guided_grammar guided_regex', KEPT),
  ...CACHE_MARKS,
  logit_bias: { kind: 'object', others: WORD },
  stream_options: object(words('include_usage include_obfuscation')),
  prompt_cache_options: object(words('mode ttl')),
  guided_json: JSON_SCHEMA,
};

const FORMAT_FIELDS = [words('type name strict'), texts('description'), { schema: JSON_SCHEMA }];
export const OUTPUT_FORMAT: Shape = object(...FORMAT_FIELDS, { json_schema: object(...FORMAT_FIELDS) });

/** A skill on the client's own machine has a path, and needs no type. */
const SKILL: Rule = (skill) =>
  isObject(skill) && (skill.type ?? 'local') === 'local' && !skill.source && !skill.skill_id
    ? object(words('type name'), texts('description path'))
    : opaque('a file', object(words('type name skill_id'), { source: KEPT }));

export const CONTAINER = object(words('type memory_limit container_id'), {
  file_ids: FILE_ID,
  network_policy: KEPT,
  skills: SKILL,
});

const NESTED_TOOL: Rule = () => TOOL;

/** A tool's definition, or a choice of tools. Chat nests under `function` and `custom` what Responses has flat. */
export const TOOL: Rule = (value) => (typeof value === 'string' ? WORD : TOOL_FIELDS);

const TOOL_FIELDS: Shape = object(
  words(`type name strict mode execution defer_loading allowed_callers server_label connector_id tunnel_id tool_names
    display_width display_height search_context_size max_num_results model size`),
  texts('description server_description user_location'),
  each('parameters output_schema input_schema', JSON_SCHEMA),
  each('function custom tools allowed_tools', NESTED_TOOL),
  each('server_url authorization headers require_approval', KEPT),
  each('container environment', (value) => (typeof value === 'string' ? WORD : CONTAINER)),
  CACHE_MARKS,
  {
    format: object(words('type syntax'), each('grammar definition', KEPT)),
    vector_store_ids: FILE_ID,
    input_image_mask: image(KEPT),
  },
);
