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

/** As a message of its own, so that no other changes. A reply that the client has begun must stay last. */
export function addHints(messages: unknown[], hints: string): void {
  const last = messages.at(-1);
  const staysLast = isObject(last) && (last.role === 'assistant' || last.type === 'compaction_trigger');
  messages.splice(messages.length - Number(staysLast), 0, { role: 'user', content: hints });
}
