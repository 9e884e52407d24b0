import { parseJson, stringifyJson } from '../../../common/json/exact-json';
import type { Endpoint, JsonObject, RequestPart } from '../endpoint';
import { addHints, withInstruction } from '../wire/guidance';
import { isList, isObject, objectsIn, textOf } from '../wire/json';
import { ReplyText } from '../wire/reply-text';
import { partOf, requestParts, type RequestLayout } from '../wire/request-parts';
import { restoreShape } from '../wire/restore-shape';
import { compactionKeys } from '../wire/signatures';
import { MessageEvents } from './message-events';
import { CALL_TYPES, MESSAGE, MESSAGES_REQUEST, REPLY } from './messages.shapes';

/** A tool's input was restored as one JSON text, and only in that form is it known again as the model's own. */
function modelTurn(message: JsonObject, blocks: unknown[], replace: (safe: unknown) => void): RequestPart {
  const isCall = blocks.map(
    (block) => isObject(block) && CALL_TYPES.includes(textOf(block.type)) && isObject(block.input),
  );
  const withInputs = (turn: JsonObject, change: (input: unknown) => unknown): JsonObject => ({
    ...turn,
    content: (turn.content as JsonObject[]).map((block, i) =>
      isCall[i] ? { ...block, input: change(block.input) } : block,
    ),
  });
  const putBack = (safe: unknown): void => replace(withInputs(safe as JsonObject, (json) => parseJson(textOf(json))));
  return partOf(withInputs(message, stringifyJson), MESSAGE, putBack, true);
}

function messagePart(message: unknown, replace: (safe: unknown) => void): RequestPart {
  const byModel = isObject(message) && message.role === 'assistant';
  return byModel && isList(message.content)
    ? modelTurn(message, message.content, replace)
    : partOf(message, MESSAGE, replace, byModel);
}

const LAYOUT: RequestLayout = {
  shape: MESSAGES_REQUEST,
  // Here `metadata` only names the end user, who stays the same.
  constant: ['tools', 'system', 'output_config', 'output_format', 'metadata'],
  history: 'messages',
  turns: (messages) => messages.map((message, i) => messagePart(message, (safe) => (messages[i] = safe))),
};

export const countTokens: Endpoint = {
  parts: (request, rules) => requestParts(LAYOUT, request, rules),

  guide(request, { instruction, hints }) {
    if (instruction) request.system = withInstruction(request.system, instruction);
    if (hints && isList(request.messages)) addHints(request.messages, hints);
  },

  continues: (request) =>
    compactionKeys(objectsIn(request.messages).flatMap(({ content }) => objectsIn(content))).reverse(),
};

export const messages: Endpoint = {
  ...countTokens,

  async restore(reply, restorer) {
    Object.assign(reply, await restoreShape(reply, REPLY, new ReplyText(restorer)));
    for (const key of compactionKeys(objectsIn(reply.content))) await restorer.bookmark(key);
  },

  stream: (restorer) => new MessageEvents(restorer),
};
