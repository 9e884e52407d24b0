import type { Destination, JsonObject } from '../endpoint';
import { isList, isObject, textOf } from './json';
import type { ReplyText } from './reply-text';
import { ARGV, namedRule, shapeOf, TEXT, type Rule } from './shape';

/** A built-in tool has no name of its own, and goes by its type: `shell` for a `shell_call`. */
export const toolOf = (call: JsonObject): Destination => ({
  tool: textOf(call.name) || textOf(call.type).replace(/_call$/, ''),
  takes: typeof call.input === 'string' ? 'text' : undefined,
});

/** A copy of the value, with all that its shape calls text restored. */
export async function restoreShape(value: unknown, rule: Rule, text: ReplyText, to?: Destination): Promise<unknown> {
  if (isList(value) && rule === ARGV) {
    // MicroBatcher, since the program decides whether a shell reads one of its arguments.
    return ((await text.json({ command: value }, { ...to, takes: 'argv' })) as JsonObject).command;
  }
  if (isList(value)) {
    const items: unknown[] = [];
    for (const item of value) items.push(await restoreShape(item, rule, text, to));
    return items;
  }
  const shape = shapeOf(rule, value);
  if (shape.kind !== 'text' && shape.kind !== 'object') return value;
  if (typeof value === 'string') return text.whole(value, shape.takes ? { ...to, takes: 'script' } : to);
  if (!isObject(value)) return value;
  if (shape === TEXT) return text.json(value, to);

  const restored = { ...value };
  const destination = shape.isCall ? toolOf(value) : to;
  for (const [key, field] of Object.entries(value)) {
    const fieldRule = namedRule(shape, key);
    if (fieldRule) restored[key] = await restoreShape(field, fieldRule, text, destination);
  }
  shape.afterRestore?.(restored, value);
  return restored;
}
