import { sse } from '../support/mock-llm';
import { freshId, type Cut, type Turn } from './openai-replies';

export const blocksOf = ({ text, calls = [] }: Turn) => [
  ...(text ? [{ type: 'text', text }] : []),
  ...calls.map(({ name, args }) => ({ type: 'tool_use', id: freshId('toolu'), name, input: JSON.parse(args) })),
];

export const messageWith = (content, ending = {}) => ({
  id: 'msg_1',
  type: 'message',
  role: 'assistant',
  model: 'mock',
  content,
  stop_reason: 'end_turn',
  ...ending,
  usage: { input_tokens: 1, output_tokens: 1 },
});

/** The block as it starts, and its deltas. */
function deltasOf(block, cut: Cut) {
  const spread = (type, field, text) => cut(text).map((part) => ({ type, [field]: part }));
  switch (block.type) {
    case 'text': {
      const citations = (block.citations ?? []).map((citation) => ({ type: 'citations_delta', citation }));
      return [{ type: 'text', text: '' }, ...citations, ...spread('text_delta', 'text', block.text)];
    }
    case 'tool_use':
      return [{ ...block, input: {} }, ...spread('input_json_delta', 'partial_json', JSON.stringify(block.input))];
    case 'thinking': {
      const signature = { type: 'signature_delta', signature: block.signature };
      return [
        { ...block, thinking: '', signature: '' },
        ...spread('thinking_delta', 'thinking', block.thinking),
        signature,
      ];
    }
    case 'compaction':
      return [
        { type: 'compaction', content: null },
        { type: 'compaction_delta', content: block.content },
      ];
    default:
      return [block];
  }
}

export const messageEvents = ({ content, stop_reason, stop_sequence, ...message }, cut: Cut) =>
  [
    { type: 'message_start', message: { ...message, content: [] } },
    { type: 'ping' },
    ...content.flatMap((block, index) => {
      const [content_block, ...deltas] = deltasOf(block, cut);
      return [
        { type: 'content_block_start', index, content_block },
        ...deltas.map((delta) => ({ type: 'content_block_delta', index, delta })),
        { type: 'content_block_stop', index },
      ];
    }),
    { type: 'message_delta', delta: { stop_reason, stop_sequence }, usage: message.usage },
    { type: 'message_stop' },
  ].map((event) => sse(event, event.type));
