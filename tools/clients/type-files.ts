import { declarationsOf, type Field, type Language, type OpenApi } from './shapes';

const NOTICE = 'The bodies of the HTTP API. Written from /openapi.json by `npm run clients`; do not edit.';

const typescriptField = ({ name, type, isRequired, description }: Field): string =>
  (description ? `  /** ${description.replaceAll('*/', '*\\/')} */\n` : '') +
  `  ${name}${isRequired ? '' : '?'}: ${type};\n`;

const FEWEST_INHERITED = 3;

/** Inherits from the earlier record that has the most of its fields, so that each field is described once. */
function typescriptRecord(name: string, fields: Field[], earlier: ReadonlyMap<string, Field[]>): string {
  const declared = new Set(fields.map(typescriptField));
  const sharedWith = (others: Field[]): Field[] => others.filter((field) => declared.has(typescriptField(field)));
  const [base, ofBase = []] =
    [...earlier].sort(([, a], [, b]) => sharedWith(b).length - sharedWith(a).length || a.length - b.length)[0] ?? [];
  const shared = sharedWith(ofBase);
  if (shared.length < FEWEST_INHERITED) return `export interface ${name} {\n${[...declared].join('')}}\n`;

  const rest = ofBase.filter((field) => !shared.includes(field));
  const [helper, listed] = rest.length < shared.length ? ['Omit', rest] : ['Pick', shared];
  const parent =
    rest.length === 0 ? base! : `${helper}<${base!}, ${typescript.choice(listed.map((field) => field.name))}>`;
  const own = fields.filter((field) => !shared.some((each) => each.name === field.name));
  if (own.length === 0) return typescript.alias(name, parent);
  return `export interface ${name} extends ${parent} {\n${own.map(typescriptField).join('')}}\n`;
}

const typescript: Language = {
  primitives: { string: 'string', integer: 'number', number: 'number', boolean: 'boolean', null: 'null' },
  unknown: 'unknown',
  choice: (values) => values.map((value) => `'${value}'`).join(' | '),
  list: (item) => (item.includes(' | ') ? `(${item})[]` : `${item}[]`),
  map: (value) => `Record<string, ${value}>`,
  record: typescriptRecord,
  alias: (name, type) => `export type ${name} = ${type};\n`,
};

const pythonField = ({ name, type, isRequired }: Field): string =>
  `    ${name}: ${isRequired ? type : `NotRequired[${type}]`}\n`;

const python: Language = {
  primitives: { string: 'str', integer: 'int', number: 'float', boolean: 'bool', null: 'None' },
  unknown: 'Any',
  choice: (values) => `Literal[${values.map((value) => `"${value}"`).join(', ')}]`,
  list: (item) => `list[${item}]`,
  map: (value) => `dict[str, ${value}]`,
  record: (name, fields) => `class ${name}(TypedDict):\n${fields.map(pythonField).join('')}`,
  alias: (name, type) => `${name} = ${type}\n`,
};

const PYTHON_HEAD = `"""${NOTICE}"""

# ruff: noqa: E501
# fmt: off
from typing import Any, Literal, NotRequired, TypedDict
`;

/** The clients' type files, by path. They stand alone, so a client needs none of the server's types. */
export const typeFiles = (document: OpenApi): Record<string, string> => ({
  'src/client/types.ts': [`// ${NOTICE}\n`, ...declarationsOf(document, typescript)].join('\n'),
  'sdks/python/src/coatcheck/types.py': [PYTHON_HEAD, ...declarationsOf(document, python)].join('\n\n'),
});
