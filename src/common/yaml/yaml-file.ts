import type { ErrorObject, ValidateFunction } from 'ajv';
import { pathOf, schemaProblems, valueAt, type DataPath } from './schema-problems';
import { MAX_PROBLEMS, parseYaml, YamlFault } from './yaml-syntax';
import { toData, YamlTreeBuilder, type YamlNode } from './yaml-tree';

export interface FileProblem {
  readonly file: string;
  /** From 1, as is the column. */
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** Places a problem at a path's value, or at its last key. A path that is not in the file gives its nearest parent. */
export type Locate = (path: DataPath, message: string, inKey?: boolean) => FileProblem;

export type YamlResult<T> =
  | { readonly ok: true; readonly value: T; readonly locate: Locate }
  | {
      readonly ok: false;
      readonly problems: FileProblem[];
      /** Set when only the schema failed, so that further checks can add their problems to the same report. */
      readonly rejected?: { readonly data: unknown; readonly locate: Locate };
    };

const DECIMAL = /^-?\d+(?:\.\d+)?$/;
const BOOLEAN_WORDS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

export const formatProblem = ({ file, line, column, message }: FileProblem): string =>
  `${file}:${line}:${column}: ${message}`;

/**
 * Reads one YAML document and checks it against a schema (compile it with `allErrors` and `verbose`).
 * Nulls count as absent, and an empty file as `{}`. `prepare` may change the data before the check.
 * No message quotes a value.
 */
export function readYaml<T>(
  file: string,
  source: string,
  validate: ValidateFunction<T>,
  prepare: (data: unknown) => unknown = (data) => data,
): YamlResult<T> {
  const text = source.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
  const problemAt = (offset: number, message: string): FileProblem => ({ file, ...positionOf(text, offset), message });

  const parsed = parseTree(text);
  if ('faults' in parsed)
    return failure(parsed.faults.slice(0, MAX_PROBLEMS).map((f) => problemAt(f.offset, f.message)));

  const locate: Locate = (path, message, inKey = false) => {
    const { node, keyOffset } = find(parsed.root, path);
    return problemAt(inKey ? keyOffset : node.offset, message);
  };
  const value = prepare(parsed.data);
  // A value is reread once at most, or a schema with alternatives could turn it back and forth for ever.
  const reread = new Set<string>();
  const rereads = (error: ErrorObject): boolean => {
    if (reread.has(error.instancePath) || !readAsMeant(error, value, parsed.root)) return false;
    reread.add(error.instancePath);
    return true;
  };
  while (!validate(value)) {
    const errors = validate.errors ?? [];
    if (errors.filter(rereads).length > 0) continue;
    const problems = schemaProblems(errors.slice(0, MAX_PROBLEMS), validate.schema, value);
    const located = problems.map(({ path, message, inKey }) => locate(path, message, inKey));
    return { ...failure(located), rejected: { data: value, locate } };
  }
  return { ok: true, value, locate };
}

function failure(problems: FileProblem[]): { ok: false; problems: FileProblem[] } {
  const distinct = new Map(problems.map((problem) => [formatProblem(problem), problem]));
  return { ok: false, problems: [...distinct.values()].sort((a, b) => a.line - b.line || a.column - b.column) };
}

function parseTree(text: string): { root: YamlNode; data: unknown } | { faults: YamlFault[] } {
  try {
    const { document, faults } = parseYaml(text);
    if (faults.length > 0) return { faults };
    const root = new YamlTreeBuilder(faults).build(document.contents) ?? { offset: 0, fields: new Map() };
    return faults.length > 0 ? { faults } : { root, data: toData(root) };
  } catch (error) {
    if (error instanceof YamlFault) return { faults: [error] };
    throw error;
  }
}

function find(root: YamlNode, path: DataPath): { node: YamlNode; keyOffset: number } {
  let found = { node: root, keyOffset: root.offset };
  for (const part of path) {
    const item = found.node.items?.[Number(part)];
    const next = item ? { node: item, keyOffset: item.offset } : found.node.fields?.get(String(part));
    if (!next) break;
    found = next;
  }
  return found;
}

/** Where the schema wants text, `1.10` and `0301` stay as typed. Elsewhere `yes` is a boolean and `"8"` a number. */
function readAsMeant(error: ErrorObject, data: unknown, root: YamlNode): boolean {
  const path = pathOf(error);
  if (error.keyword !== 'type' || path.length === 0) return false;
  const wanted = [error.params.type as unknown].flat();
  const value = valueAt(data, path);
  const { scalar } = find(root, path).node;
  let meant: unknown;
  if (typeof value === 'number' && wanted.includes('string') && scalar?.value === value) meant = scalar.written;
  else if (typeof value !== 'string') return false;
  else if (wanted.includes('boolean')) meant = BOOLEAN_WORDS.get(value.toLowerCase());
  else if ((wanted.includes('number') || wanted.includes('integer')) && DECIMAL.test(value)) meant = Number(value);
  return meant !== undefined && Reflect.set(valueAt(data, path.slice(0, -1)) as object, path.at(-1)!, meant);
}

function positionOf(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end !== -1 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: offset - lineStart + 1 };
}
