import type { TObject, TSchema } from '@sinclair/typebox';
import { invalidInput } from '../../../common/errors';
import { assertJsonDepth, parseJson } from '../../../common/json/exact-json';
import type { Limits } from '../../../common/limits';
import { safeFieldName } from '../../../common/validation/request-checker';

/** What is not JSON stays text, for the schema's check to name. */
function asJson(text: string, limits: Limits): unknown {
  try {
    JSON.parse(text);
  } catch {
    return text;
  }
  return parseJson(text, (value) => assertJsonDepth(value, limits.json_depth));
}

function valueOf(name: string, texts: readonly string[], schema: TSchema | undefined, limits: Limits): unknown {
  const [text] = texts as [string];
  const type = schema?.type as string | undefined;
  if (type === 'array' && !text.trimStart().startsWith('[')) {
    return texts.flatMap((each) => each.split(',').map((item) => item.trim()));
  }
  if (texts.length > 1) throw invalidInput(`${safeFieldName(name)} is given more than once.`);
  if (type === undefined || type === 'string') return text;
  // Python writes `True`.
  return asJson(type === 'boolean' ? text.toLowerCase() : text, limits);
}

/** Gives each field the type that its schema asks for. A form sends an input that was left blank as empty text. */
export function typedFields(
  fields: readonly (readonly [name: string, text: string])[],
  { properties }: TObject,
  limits: Limits,
): Record<string, unknown> {
  const byName = new Map<string, string[]>();
  for (const [name, text] of fields) if (text !== '') byName.set(name, [...(byName.get(name) ?? []), text]);
  return Object.fromEntries(
    [...byName.keys()].sort().map((name) => {
      const schema = Object.hasOwn(properties, name) ? properties[name] : undefined;
      return [name, valueOf(name, byName.get(name)!, schema, limits)];
    }),
  );
}
