import type { JsonObject } from '../endpoint';
import { isList, isObject, textOf } from './json';

/** The instruction goes last, so the client's own blocks keep their bytes, their order and their cache marks. */
export function withInstruction(content: unknown, instruction: string, partType = 'text'): unknown {
  if (isList(content)) return [...content, { type: partType, text: instruction }];
  return textOf(content) === '' ? instruction : `${textOf(content)}\n\n${instruction}`;
}

/** Many chat templates allow one system message only, so the instruction joins the one that is there. */
export function leadingSystemMessage(messages: unknown): JsonObject | undefined {
  const first = isList(messages) ? messages[0] : undefined;
  const isMessage = isObject(first) && 'content' in first;
  return isMessage && (first.role === 'system' || first.role === 'developer') ? first : undefined;
}

/** A reply that the client has begun, and a system message that a user's message would clear. */
const staysLast = (message: unknown): boolean =>
  isObject(message) &&
  (message.role === 'assistant' || message.type === 'compaction_trigger' || message.clear_at === 'next_user_message');

/** As a message of its own, so that no other changes. */
export function addHints(messages: unknown[], hints: string): void {
  let at = messages.length - Number(staysLast(messages.at(-1)));
  const isSystem = (message: unknown): boolean => isObject(message) && message.role === 'system';
  const trailing = messages.slice(0, at).findLastIndex((message) => !isSystem(message)) + 1;
  if (messages.slice(trailing).some((message) => isSystem(message) && staysLast(message))) at = trailing;
  messages.splice(at, 0, { role: 'user', content: hints });
}

/** The same bytes in every request, so that prompt caches hold. It has no example, which could be a real token. */
export const INSTRUCTION =
  'Placeholders in double curly braces stand for real names and values. ' +
  'Use them as you would the real ones. Copy each exactly, with its braces, and never make one up.';
