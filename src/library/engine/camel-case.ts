import { CoatcheckError, DEFAULT_LIMITS, invalidInput } from '../../common';
import { ExactNumber } from '../../common/json/exact-json';
import { BatchDetectRequest, BatchTransformRequest } from '../../engine/batch/batch.schema';
import { EvaluateRequest } from '../../engine/inspect/inspect.schema';
import { RehydrateRequest } from '../../engine/rehydrate/rehydrate.schema';

type CamelName<Name> = Name extends `${infer Head}_${infer Tail}` ? `${Head}${Capitalize<CamelName<Tail>>}` : Name;

/** The fields that hold a caller's own JSON, which is never re-cased. */
const OWN_JSON = [
  'input_json',
  'input_messages',
  'output_json',
  'safe_json',
  'safe_messages',
  'restored_json',
  'protection_overrides',
  'restore_overrides',
] as const;
const isOwnJson = (field: string): boolean => (OWN_JSON as readonly string[]).includes(field);

/** A body of the HTTP API, with its fields in camelCase. */
export type Camel<T> = T extends readonly (infer Item)[]
  ? Camel<Item>[]
  : T extends object
    ? { [Field in keyof T as CamelName<Field>]: Field extends (typeof OWN_JSON)[number] ? T[Field] : Camel<T[Field]> }
    : T;

export const camelName = (name: string): string => name.replace(/_([a-z])/g, (_, next: string) => next.toUpperCase());

export const snakeName = (name: string): string =>
  /^[a-z]+(?:[A-Z][a-z]+)+$/.test(name) ? name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`) : name;

// Only the engine's own field names come here, so the map stays small.
const camelNames = new Map<string, string>();

/** As `JSON.parse` would give it. The text beside it keeps every digit. */
function withPlainNumbers(json: unknown): unknown {
  if (json instanceof ExactNumber) return Number(json.digits);
  if (typeof json !== 'object' || json === null) return json;
  for (const [key, item] of Object.entries(json)) Reflect.set(json, key, withPlainNumbers(item));
  return json;
}

function camelCopy(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(camelCopy);
  const copy: Record<string, unknown> = {};
  for (const [field, content] of Object.entries(value)) {
    if (content === undefined) continue;
    if (!camelNames.has(field)) camelNames.set(field, camelName(field));
    copy[camelNames.get(field)!] = isOwnJson(field) ? withPlainNumbers(content) : camelCopy(content);
  }
  return copy;
}

export const toCamel = <T>(response: T): Camel<T> => camelCopy(response) as Camel<T>;

/** A request as the engine takes it. What is no object is left for the engine to refuse. */
export function toSnake(request: unknown, isItem = false): unknown {
  if (typeof request !== 'object' || request === null || Array.isArray(request)) return request;
  const fields = new Map<string, unknown>();
  for (const [name, content] of Object.entries(request) as [string, unknown][]) {
    if (content === undefined) continue;
    const field = snakeName(name);
    if (fields.has(field)) throw invalidInput(`${camelName(field)} is given twice, in two spellings.`);
    if (field === 'items' && Array.isArray(content) && !isItem) {
      fields.set(
        field,
        Array.from(content, (item) => toSnake(item, true)),
      );
    } else fields.set(field, field === 'context' ? toSnake(content, true) : content);
  }
  return Object.fromEntries(fields);
}

const FIELDS = new Set([
  ...[BatchTransformRequest, BatchDetectRequest, EvaluateRequest, RehydrateRequest].flatMap(({ properties }) =>
    Object.keys(properties),
  ),
  ...Object.keys(EvaluateRequest.properties.context.properties),
  ...Object.keys(DEFAULT_LIMITS),
]);

/** Fields get the name that the caller wrote. Types, channels and tokens, such as `credit_card`, keep theirs. */
export const camelMessage = (message: string): string =>
  message
    .replace('session.max_ttl_seconds', 'maxTtlSeconds')
    .replace(/^\w+(?= is not a known field)/, camelName)
    .replace(/\b[a-z]+(?:_[a-z]+)+\b/g, (name) => (FIELDS.has(name) ? camelName(name) : name));

export function camelError(error: unknown): unknown {
  if (!(error instanceof CoatcheckError)) return error;
  const { code, message, details, retryAfterSeconds } = error;
  return new CoatcheckError(code, camelMessage(message), { details, retryAfterSeconds });
}
