import type { DefinedError, ErrorObject } from 'ajv';
import { closest, didYouMean } from '../text/suggest';

export type DataPath = readonly (string | number)[];

/** A problem in parsed data, before it has a position in a file. */
export interface DataProblem {
  readonly path: DataPath;
  readonly message: string;
  /** The fault is in the path's last key, not in its value. */
  readonly inKey?: boolean;
}

const TYPE_NAMES: Record<string, string> = {
  object: 'a mapping of "key: value" lines',
  array: 'a list',
  string: 'text',
  boolean: 'true or false',
  integer: 'a whole number',
  number: 'a number',
};

// Anything else in a key's place may be a misplaced secret.
const FIELD_NAME = /^[a-z][a-z_:-]{0,31}$/i;

export const pathOf = (error: ErrorObject): string[] =>
  error.instancePath
    .split('/')
    .slice(1)
    .map((part) => part.replaceAll('~1', '/').replaceAll('~0', '~'));

export const valueAt = (data: unknown, path: DataPath): unknown =>
  path.reduce((parent, key) => (parent as Record<string | number, unknown> | undefined)?.[key], data);

/** Such as `rules[0].action`. */
export function fieldName(path: DataPath): string {
  if (path.length === 0) return 'The file';
  return path.map((part, i) => (/^\d+$/.test(String(part)) ? `[${part}]` : `${i === 0 ? '' : '.'}${part}`)).join('');
}

/** Ajv's errors in plain words, which name the field and what is allowed, and never quote a value. */
export function schemaProblems(errors: readonly ErrorObject[], schema: unknown, data: unknown): DataProblem[] {
  const problems: DataProblem[] = [];
  // A missing field needs no message of its own when its misspelling has one.
  const misspelt = new Set<string>();
  for (const error of errors as DefinedError[]) {
    if (error.keyword !== 'additionalProperties') continue;
    const [key, known] = [error.params.additionalProperty, knownFields(error, schema)];
    misspelt.add(`${error.instancePath}/${closest(key, known) ?? ''}`);
    problems.push({ path: [...pathOf(error), key], inKey: true, message: unknownField(pathOf(error), key, known) });
  }
  for (const error of errors as DefinedError[]) {
    if (['additionalProperties', 'if', 'anyOf', 'propertyNames'].includes(error.keyword)) continue;
    if (error.keyword === 'required' && misspelt.has(`${error.instancePath}/${error.params.missingProperty}`)) continue;
    // The list of allowed values says more than their type.
    if (error.keyword === 'type' && valueAt(error.parentSchema, ['enum'])) continue;
    const path = pathOf(error);
    const { propertyName } = error;
    const complaint = complaintOf(error, propertyName ?? valueAt(data, path));
    if (propertyName === undefined) problems.push({ path, message: `${fieldName(path)} ${complaint}` });
    else
      problems.push({
        path: [...path, propertyName],
        inKey: true,
        message: `A key of ${fieldName(path)} ${complaint}`,
      });
  }
  return problems;
}

function knownFields(error: ErrorObject, schema: unknown): string[] {
  const parent: unknown = error.parentSchema ?? valueAt(schema, error.schemaPath.split('/').slice(1, -1));
  return Object.keys(valueAt(parent, ['properties']) ?? {});
}

function unknownField(parent: DataPath, key: string, known: readonly string[]): string {
  const hint = didYouMean(key, known) || ` Allowed here: ${known.join(', ')}.`;
  return `${fieldName(parent)} has an unknown field${FIELD_NAME.test(key) ? ` "${key}"` : ''}.${hint}`;
}

function complaintOf(error: DefinedError, value: unknown): string {
  switch (error.keyword) {
    case 'required':
      return `needs the field "${error.params.missingProperty}".`;
    case 'type':
      return `must be ${[error.params.type]
        .flat()
        .map((type) => TYPE_NAMES[type] ?? type)
        .join(' or ')}.`;
    case 'enum': {
      const allowed = error.params.allowedValues.map(String);
      return `must be one of: ${allowed.join(', ')}.${typeof value === 'string' ? didYouMean(value, allowed) : ''}`;
    }
    case 'const':
      return `must be ${String(error.params.allowedValue)}.`;
    case 'minLength':
    case 'minItems':
      if (error.params.limit === 1) return 'must not be empty.';
  }
  return `${error.message ?? 'is not valid'}.`;
}
