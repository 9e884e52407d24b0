import { sse } from '../support/mock-llm';

/** What the mock model says. The arguments are text, as a model writes them. */
export interface Turn {
  text?: string;
  calls?: { name: string; args: string }[];
}

/** Cuts a text into the deltas of a stream. */
export type Cut = (text: string) => string[];
export const byCharacter: Cut = (text) => [...text];

let replies = 0;
export const freshId = (prefix: string) => `${prefix}_${++replies}`;

const CHAT = { id: 'chatcmpl-1', created: 1, model: 'mock' };
const finishOf = ({ calls }: Turn) => (calls ? 'tool_calls' : 'stop');
const chatCall = (name, args) => ({ id: freshId('call'), type: 'function', function: { name, arguments: args } });

export function chatReply(turn: Turn) {
  const tool_calls = turn.calls?.map(({ name, args }) => chatCall(name, args));
  const message = { role: 'assistant', content: turn.text ?? null, tool_calls };
  return { ...CHAT, object: 'chat.completion', choices: [{ index: 0, message, finish_reason: finishOf(turn) }] };
}

export const chatChunk = (delta, finish_reason = null, index = 0) =>
  sse({ ...CHAT, object: 'chat.completion.chunk', choices: [{ index, delta, finish_reason }] });

export const chatEvents = (turn: Turn, cut: Cut) => [
  chatChunk({ role: 'assistant' }),
  ...cut(turn.text ?? '').map((content) => chatChunk({ content })),
  ...(turn.calls ?? []).flatMap(({ name, args }, index) => [
    chatChunk({ tool_calls: [{ index, ...chatCall(name, '') }] }),
    ...cut(args).map((part) => chatChunk({ tool_calls: [{ index, function: { arguments: part } }] })),
  ]),
  chatChunk({}, finishOf(turn)),
  sse('[DONE]'),
];

export const outputMessage = (text, annotations = []) => ({
  type: 'message',
  id: freshId('msg'),
  role: 'assistant',
  status: 'completed',
  content: [{ type: 'output_text', text, annotations }],
});

export const responseWith = (output, request = {}) => ({
  id: freshId('resp'),
  object: 'response',
  status: 'completed',
  instructions: request.instructions ?? null,
  metadata: request.metadata,
  output,
});

export const outputOf = ({ text, calls = [] }: Turn) => [
  ...(text ? [outputMessage(text)] : []),
  ...calls.map(({ name, args }) => ({ type: 'function_call', call_id: freshId('call'), name, arguments: args })),
];

function textEvents(name, field, text, cut: Cut, at, between = []) {
  const deltas = cut(text).map((delta) => ({ type: `${name}.delta`, ...at, delta }));
  return [...deltas, ...between, { type: `${name}.done`, ...at, [field]: text }];
}

function itemEvents(item, cut: Cut, withShellEvents: boolean) {
  const around = (empty, events) => [
    { type: 'output_item.added', item: { ...item, ...empty } },
    ...events,
    { type: 'output_item.done', item },
  ];
  if (item.type === 'function_call') {
    return around({ arguments: '' }, textEvents('function_call_arguments', 'arguments', item.arguments, cut, {}));
  }
  if (item.type === 'custom_tool_call') {
    return around({ input: '' }, textEvents('custom_tool_call_input', 'input', item.input, cut, {}));
  }
  if (item.type === 'shell_call') {
    const events = item.action.commands.flatMap((command, command_index) => [
      { type: 'shell_call_command.added', command_index, command: command.slice(0, 8) },
      ...cut(command.slice(8)).map((delta) => ({ type: 'shell_call_command.delta', command_index, delta })),
      { type: 'shell_call_command.done', command_index, command },
    ]);
    return around({ action: { commands: [] } }, withShellEvents ? events : []);
  }
  if (item.type === 'reasoning') {
    const [part, at] = [item.summary[0], { summary_index: 0 }];
    return around({ summary: [] }, [
      { type: 'reasoning_summary_part.added', ...at, part: { ...part, text: '' } },
      ...textEvents('reasoning_summary_text', 'text', part.text, cut, at),
      { type: 'reasoning_summary_part.done', ...at, part },
    ]);
  }
  if (item.type !== 'message') return around({}, []);
  const [part, at] = [item.content[0], { content_index: 0 }];
  const annotations = part.annotations.map((annotation, annotation_index) => ({
    type: 'output_text.annotation.added',
    ...at,
    annotation,
    annotation_index,
  }));
  return around({ content: [] }, [
    { type: 'content_part.added', ...at, part: { ...part, text: '', annotations: [] } },
    ...textEvents('output_text', 'text', part.text, cut, at, annotations),
    { type: 'content_part.done', ...at, part },
  ]);
}

/** The installed client's `stream` helper is older than the events of shell commands, and throws on them. */
export const responseEvents = (response, cut: Cut, withShellEvents = false) =>
  [
    { type: 'created', response: { ...response, status: 'in_progress', output: [] } },
    ...response.output.flatMap((item, i) =>
      itemEvents(item, cut, withShellEvents).map((event) => ({ ...event, output_index: i })),
    ),
    { type: 'completed', response },
  ].map(({ type, ...event }, i) => sse({ type: `response.${type}`, ...event, sequence_number: i }, `response.${type}`));
