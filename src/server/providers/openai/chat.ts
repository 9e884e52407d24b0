import type { Endpoint, JsonObject, RequestPart } from '../endpoint';
import { addHints, leadingSystemMessage, withInstruction } from '../wire/guidance';
import { isList, isObject, textOf } from '../wire/json';
import { ReplyText } from '../wire/reply-text';
import { partOf, requestParts, type RequestLayout } from '../wire/request-parts';
import { ChatChoice } from './chat-choice';
import { CHAT_REQUEST, isFromTool, MESSAGE } from './chat.shapes';
import { ChoiceEvents, restoreChoices } from './choices';
import { IDENTITY } from './common.shapes';

const LONGEST_NAME = 64;

/** OpenAI takes only letters, digits, `_` and `-` in a name, so `{{person:p_001}}` goes as `person_p_001`. */
const asName = (safe: string): string => (safe.match(/[\w-]+/g)?.join('_') ?? 'hidden').slice(0, LONGEST_NAME);

function messagePart(message: unknown, replace: (safe: unknown) => void): RequestPart {
  const byModel = isObject(message) && message.role === 'assistant';
  if (!isObject(message) || typeof message.name !== 'string' || isFromTool(message)) {
    return partOf(message, MESSAGE, replace, byModel);
  }
  // For the same reason, clients write a person as `Anna_Schneider`.
  const name = /^[\p{L}_]+$/u.test(message.name) ? message.name.replaceAll('_', ' ') : message.name;
  const withName = (safe: JsonObject): JsonObject => ({
    ...safe,
    name: safe.name === name ? message.name : asName(textOf(safe.name)),
  });
  return partOf({ ...message, name }, MESSAGE, (safe) => replace(withName(safe as JsonObject)), byModel);
}

const LAYOUT: RequestLayout = {
  shape: CHAT_REQUEST,
  constant: ['tools', 'functions', 'response_format', 'web_search_options', ...IDENTITY],
  history: 'messages',
  turns: (messages) => messages.map((message, i) => messagePart(message, (safe) => (messages[i] = safe))),
};

export const chatCompletions: Endpoint = {
  parts: (request, rules) => requestParts(LAYOUT, request, rules),

  guide({ messages }, { instruction, hints }) {
    if (!isList(messages)) return;
    if (instruction) {
      const system = leadingSystemMessage(messages);
      if (system) system.content = withInstruction(system.content, instruction);
      else messages.unshift({ role: 'system', content: instruction });
    }
    if (hints) addHints(messages, hints);
  },

  restore: (reply, restorer) => restoreChoices(reply, 'message', MESSAGE, new ReplyText(restorer)),

  stream(restorer) {
    const text = new ReplyText(restorer);
    return new ChoiceEvents(() => new ChatChoice(text));
  },
};
