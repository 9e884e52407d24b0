import type { Static, TSchema } from '@sinclair/typebox';
import Ajv, { type DefinedError, type ValidateFunction } from 'ajv';
import { invalidInput } from '../errors';
import { didYouMean } from '../text/suggest';
import { fieldName, pathOf } from '../yaml/schema-problems';

// A key in any other shape may be a value in the wrong place, and is not repeated.
const FIELD_NAME = /^(?:[a-z][a-zA-Z_]{0,39}|[a-z]{1,6}_\d{1,4}|\d{1,4})$/;

export const safeFieldName = (key: string): string => (FIELD_NAME.test(key) ? key : '…');

let ajv: Ajv | undefined;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Drops `null` fields wherever the schema describes the object; a caller's own JSON keeps its nulls. */
function withoutNulls(value: unknown, schema: TSchema | undefined): unknown {
  const items = schema?.items as TSchema | undefined;
  if (Array.isArray(value) && items?.type === 'object') return value.map((item) => withoutNulls(item, items));
  if (!isRecord(value) || schema?.type !== 'object' || schema.additionalProperties === true) return value;
  const properties = schema.properties as Record<string, TSchema> | undefined;
  let copy: Record<string, unknown> | undefined;
  for (const key in value) {
    const field = value[key];
    if (typeof field !== 'object') continue;
    const cleaned = withoutNulls(field, properties?.[key]);
    if (field === null) Reflect.deleteProperty((copy ??= { ...value }), key);
    else if (cleaned !== field) (copy ??= { ...value })[key] = cleaned;
  }
  return copy ?? value;
}

function describe(error: DefinedError): string {
  const path = pathOf(error).map(safeFieldName);
  const field = path.length === 0 ? 'The request' : fieldName(path);
  switch (error.keyword) {
    case 'additionalProperties': {
      const key = error.params.additionalProperty;
      const known = Object.keys((error.parentSchema?.properties ?? {}) as object);
      const hint = didYouMean(key, known) || ` Known fields: ${known.join(', ')}.`;
      return `${fieldName([...path, safeFieldName(key)])} is not a known field.${hint}`;
    }
    case 'required':
      return `${fieldName([...path, error.params.missingProperty])} is required.`;
    case 'type':
      return `${field} must be of type ${[error.params.type].flat().join(' or ')}.`;
    case 'enum':
      return `${field} must be one of: ${error.params.allowedValues.join(', ')}.`;
    default:
      return `${field} ${error.message ?? 'is not valid'}.`;
  }
}

/** Makes a function that gives a checked request, or throws an error that names the field and not its value. */
export function requestChecker<T extends TSchema>(schema: T): (body: unknown) => Static<T> {
  let validate: ValidateFunction | undefined;
  return (body) => {
    ajv ??= new Ajv({ verbose: true, allowUnionTypes: true, validateSchema: false, meta: false });
    validate ??= ajv.compile(schema);
    const request = withoutNulls(body, schema);
    if (validate(request)) return request;
    const [error] = validate.errors as DefinedError[];
    // The errors hold the request, and would keep it in memory until the next call.
    validate.errors = null;
    throw invalidInput(describe(error!));
  };
}

/** The name of the one field of `fields` that the request has. */
export function exactlyOne<K extends string>(request: Partial<Record<K, unknown>>, fields: readonly K[]): K {
  const given = fields.filter((field) => request[field] !== undefined);
  if (given.length !== 1) throw invalidInput(`Give exactly one of: ${fields.join(', ')}.`);
  return given[0]!;
}
