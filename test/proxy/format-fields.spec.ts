import { useProxy } from '../support/mock-llm';
import { EMAIL as E } from './format-clients';

const [CHAT, RESPONSES, MESSAGES] = ['openai/v1/chat/completions', 'openai/v1/responses', 'anthropic/v1/messages'];
const message = (fields) => ({ messages: [{ role: 'user', ...fields }] });
const part = (content) => message({ content: [content] });
const item = (type, fields) => ({ input: [{ type, ...fields }] });
const inputPart = (content) => ({ input: [{ role: 'user', content: [content] }] });
const modelBlock = (block) => message({ role: 'assistant', content: [block] });
const result = (content) => part({ type: 'tool_result', tool_use_id: 't', content });
const ARGS = JSON.stringify({ id: E, [E]: 1 });
const SCHEMA = {
  properties: { a: { description: E, enum: [E], const: { type: E }, default: E, items: { title: E } } },
};
const TEXT = { type: 'text', text: E };
/** Looks like an id, and is a value. */
const SSN = { id: 'SSN:219-09-9999', type: '4111111111111111', name: '4111111111111111' };
const OPENAI_FIELDS = [{ metadata: { id: E } }, { [E]: 1 }];

const PROTECTED = {
  [CHAT]: [
    ...OPENAI_FIELDS,
    ...['system', 'developer', 'user', 'assistant', 'tool', 'function'].map((role) => message({ role, content: E })),
    ...['name', 'refusal', 'reasoning_content', 'reasoning', 'novel'].map((field) => message({ [field]: E })),
    part(TEXT),
    part({ type: 'refusal', refusal: E }),
    part({ type: 'file', file: { filename: E } }),
    message({ role: 'tool', content: JSON.stringify(SSN) }),
    message({
      tool_calls: [{ function: { arguments: ARGS } }, { function: { arguments: SSN } }, { custom: { input: E } }],
    }),
    message({ function_call: { name: 'f', arguments: ARGS } }),
    { prediction: { type: 'content', content: [TEXT] } },
    { stop: [E] },
    { chat_template_kwargs: SSN },
    { web_search_options: { user_location: { approximate: { city: E } } } },
    { tools: [{ type: 'function', function: { name: 'f', description: E, parameters: SCHEMA } }] },
    { functions: [{ name: 'f', description: E }] },
    { response_format: { type: 'json_schema', json_schema: { description: E, schema: SCHEMA } } },
  ],
  [RESPONSES]: [
    ...OPENAI_FIELDS,
    { instructions: E },
    { input: E },
    { prompt: { id: 'p', variables: { id: E, b: { type: 'input_text', text: E } } } },
    {
      tools: [{ description: E, parameters: SCHEMA, user_location: { city: E } }],
      text: { format: { schema: SCHEMA } },
    },
    ...['input_text', 'output_text'].map((type) => inputPart({ type, text: E })),
    inputPart({ type: 'refusal', refusal: E }),
    inputPart({ type: 'input_file', filename: E }),
    ...['function_call', 'mcp_approval_request'].map((type) => item(type, { arguments: ARGS })),
    item('custom_tool_call', { input: E }),
    ...['function', 'custom_tool', 'local_shell', 'apply_patch'].map((tool) =>
      item(`${tool}_call_output`, { output: E }),
    ),
    item('function_call_output', { output: [{ type: 'input_text', text: E }, SSN] }),
    item('shell_call_output', { output: [{ stdout: E, stderr: E }] }),
    item('program_output', { result: E }),
    item('shell_call', { action: { commands: [E] } }),
    item('local_shell_call', { action: { command: [E], env: { A: E } } }),
    item('computer_call', { action: { type: 'type', text: E } }),
    item('web_search_call', { action: { query: E } }),
    item('apply_patch_call', { operation: { path: E, diff: E } }),
    item('file_search_call', { queries: [E], results: [{ text: E, attributes: SSN }] }),
    item('code_interpreter_call', { code: E, outputs: [{ type: 'logs', logs: E }] }),
    item('mcp_call', { arguments: ARGS, output: E, error: E }),
    item('mcp_approval_response', { reason: E }),
    item('tool_search_call', { arguments: SSN }),
    item('reasoning', { summary: [{ type: 'summary_text', text: E }] }),
    item('novel', { text: E }),
  ],
  [`${RESPONSES}/input_tokens`]: [{ input: E }],
  [`${RESPONSES}/compact`]: [{ input: E }],
  'openai/v1/embeddings': [{ input: E }, { input: ['a', E], user: E }],
  'openai/v1/completions': [{ prompt: E, suffix: E }, { prompt: [E] }],
  [MESSAGES]: [
    { system: E },
    { system: [TEXT] },
    { metadata: { user_id: E }, stop_sequences: [E] },
    { compaction: { instructions: E }, context_management: { edits: [{ instructions: E }] } },
    { tools: [{ description: E, input_schema: SCHEMA, input_examples: [SSN], user_location: { city: E } }] },
    { output_config: { format: { schema: SCHEMA } } },
    message({ role: 'system', content: E }),
    modelBlock({ ...TEXT, citations: [{ cited_text: E, document_title: E, title: E }] }),
    ...['tool_use', 'mcp_tool_use', 'server_tool_use'].map((type) => modelBlock({ type, input: { ...SSN, [E]: 1 } })),
    modelBlock({ type: 'thinking', thinking: E, signature: '' }),
    part({ type: 'mcp_tool_result', content: [TEXT] }),
    result(E),
    result([{ ...SSN, ...TEXT }, SSN, { type: 'thinking', thinking: E, signature: 's' }]),
    result([{ type: 'browser_state', tabs: [{ title: E, url: E }] }]),
    result([{ type: 'search_result', source: E, title: E, content: [TEXT] }]),
    part({ type: 'document', title: E, context: E, source: { type: 'text', data: E } }),
    part({ type: 'document', source: { type: 'content', content: [TEXT] } }),
  ],
  [`${MESSAGES}/count_tokens`]: [{ system: E, ...message({ content: E }) }],
};

// Each of these would be replaced if it were scanned.
const KEY = ['sk', 'ant', 'api03', 'Zx9Qw3Er7Ty1Ui5Op2As8Df4Gh6Jk0Lm'.repeat(3)].join('-');
const NUMBER = 4111111111111111;
const ID = `${NUMBER}`;
const CACHE = { cache_control: { type: 'ephemeral', ttl: '1h' } };
const PLAIN_SCHEMA = {
  properties: { [E]: { type: 'integer', maximum: NUMBER }, password: { type: 'string', description: 'The password' } },
  required: [E],
};

const LEFT_ALONE = {
  [CHAT]: [
    { seed: NUMBER, logit_bias: { [ID]: 1 }, guided_grammar: E },
    {
      tools: [
        { function: { name: ID, parameters: PLAIN_SCHEMA } },
        { custom: { format: { grammar: { definition: E } } } },
      ],
    },
    message({ role: 'tool', name: ID, tool_call_id: ID, content: 'ok' }),
    message({ name: 'research_agent', content: 'ok' }),
    message({
      tool_calls: [{ id: ID, function: { name: ID }, extra_content: { google: { thought_signature: KEY } } }],
    }),
    part({ type: 'image_url', image_url: { url: `data:image/png;base64,${KEY}` } }),
  ],
  [RESPONSES]: [
    {
      background: false,
      tools: [{ type: 'mcp', server_url: 'https://mcp.test/u/1', authorization: KEY, headers: { a: KEY } }],
    },
    item('reasoning', { id: ID, summary: [], encrypted_content: KEY }),
    item('program', { call_id: ID, fingerprint: KEY }),
    inputPart({ type: 'input_file', file_data: KEY }),
  ],
  [MESSAGES]: [
    { max_tokens: NUMBER, mcp_servers: [{ name: 'a', authorization_token: KEY }] },
    { tools: [{ name: ID, input_schema: PLAIN_SCHEMA, ...CACHE }] },
    modelBlock({ type: 'thinking', thinking: E, signature: KEY }),
    modelBlock({ type: 'redacted_thinking', data: KEY }),
    modelBlock({ type: 'web_search_tool_result', content: [{ type: 'web_search_result', encrypted_content: KEY }] }),
    result([{ type: 'image', source: { type: 'base64', data: KEY }, ...CACHE }]),
  ],
};

const ALWAYS = 'cannot protect';
const REFUSED = [
  [CHAT, part({ type: 'image_url', image_url: { url: 'x' } }), 'messages[0].content[0]', 'proxy.images'],
  [CHAT, message({ images: ['x'] }), 'messages[0].images[0]', 'proxy.images'],
  [CHAT, part({ type: 'input_audio' }), 'messages[0].content[0]', 'proxy.other_content'],
  [CHAT, part({ type: 'file', file: { file_id: 'f' } }), 'messages[0].content[0]', 'proxy.other_content'],
  [CHAT, part({ type: E }), 'messages[0].content[0]', 'proxy.other_content'],
  [CHAT, part({ type: 'constructor' }), 'messages[0].content[0]', 'proxy.other_content'],
  [
    RESPONSES,
    item('computer_call_output', { output: { type: 'computer_screenshot' } }),
    'input[0].output',
    'proxy.images',
  ],
  [RESPONSES, { prompt: { variables: { [E]: { type: 'input_file' } } } }, 'prompt.variables.*', 'proxy.other_content'],
  [RESPONSES, { tools: [{ vector_store_ids: ['v'] }] }, 'tools[0].vector_store_ids[0]', 'proxy.other_content'],
  [RESPONSES, item('novel'), 'input[0]', 'proxy.other_content'],
  [RESPONSES, item('item_reference', { id: 'm' }), 'input[0]', ALWAYS],
  [RESPONSES, { input: [{ id: 'm' }] }, 'input[0]', ALWAYS],
  [RESPONSES, { conversation: 'c' }, 'conversation', ALWAYS],
  [RESPONSES, { background: true }, 'background', ALWAYS],
  ['openai/v1/embeddings', { input: [1, 2] }, 'input[0]', ALWAYS],
  ['openai/v1/completions', { prompt: [[1, 2]] }, 'prompt[0][0]', ALWAYS],
  [MESSAGES, result([{ type: 'image' }]), 'messages[0].content[0].content[0]', 'proxy.images'],
  [
    MESSAGES,
    part({ type: 'document', source: { type: 'url' } }),
    'messages[0].content[0].source',
    'proxy.other_content',
  ],
  [MESSAGES, part({ type: 'container_upload' }), 'messages[0].content[0]', 'proxy.other_content'],
  [MESSAGES, { thread: { type: 'continue', previous_message_id: 'm' } }, 'thread', ALWAYS],
];

const rows = (table) => Object.entries(table).flatMap(([path, bodies]) => bodies.map((body) => [path, body]));
const post = (proxy, path, body) => proxy.server.call('POST', `/proxy/${path}`, { body });

describe('when the settings let all content pass', () => {
  const proxy = useProxy({ proxy: { images: 'pass', other_content: 'pass', instruction: false } });
  const sent = async (path, body) => {
    expect((await post(proxy, path, body)).status).toBe(200);
    return proxy.mock.requests[0];
  };

  it.each(rows(PROTECTED))('%s protects %j', async (path, body) => {
    const { text } = await sent(path, body);
    expect(text).not.toMatch(/ada@|219-09|4111/);
    expect(text).toMatch(/_001/);
  });

  it.each(rows(LEFT_ALONE))('%s leaves alone case %#', async (path, body) => {
    expect((await sent(path, body)).text).toBe(JSON.stringify(body));
  });

  it('keeps the digits of long numbers', async () => {
    const body =
      '{"seed":12345678901234567891,"messages":[{"role":"assistant","content":[{"type":"tool_use","input":{"n":0.12345678901234567891}}]}]}';
    expect((await sent(MESSAGES, body.replace('seed', 'top_k'))).text).toBe(body.replace('seed', 'top_k'));
  });

  it.each(['Anna Schneider', 'Anna_Schneider'])('gives the name %s a form that OpenAI takes', async (name) => {
    expect((await sent(CHAT, message({ name, content: 'Hi' }))).body.messages[0].name).toBe('person_p_001');
  });

  it.each(REFUSED.filter((row) => row[3] === ALWAYS))('%s still refuses %j', async (path, body) => {
    expect((await post(proxy, path, body)).status).toBe(400);
  });
});

describe('by default', () => {
  const proxy = useProxy();

  it.each(REFUSED)('%s refuses %j', async (path, body, field, remedy) => {
    const { status, body: reply } = await post(proxy, path, body);
    expect(status).toBe(400);
    expect(reply.error.message).toContain(`${field} is `);
    expect(reply.error.message).toContain(remedy);
    expect(reply.error.message).not.toContain(E);
    expect(proxy.mock.requests).toEqual([]);
  });
});
