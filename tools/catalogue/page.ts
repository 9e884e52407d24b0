import { join } from 'node:path';
import { CATEGORIES, type Category, type EntityDefinition } from '../../src/detection/entities/entity-type';

export const PAGE_PATH = join(__dirname, '../../docs/reference/entity-types.md');

const introduction = (count: number): string => `# Entity types

Coatcheck has ${count} built-in types. \`npm run catalogue\` writes this page from their definitions in \`src/detection/entities\`,
and a test runs every example.

A token is \`{{type:prefix_001}}\`. Level 1 is highly sensitive, 2 is personal and 3 is context. Wherever a request or
a policy names a type, an alias or a category works too, in any letter case.

## How values are found

- A label ("passport no.", \`"dateOfBirth":\`, a column header) or an unmistakable format outweighs a failed checksum.
- A number with neither stays, and so does one that is labelled as a tracking number, a version or a timestamp.
- Confidence is about 0.9 with a label or a passed checksum, 0.5 to 0.75 for a format alone, and below 0.5 for a
  format that other numbers share. The default \`threshold\` is 0.5. A \`locale\` raises its country's formats.
- Weak spots: numbers spelled out in words, labels in languages other than the main European ones, and streets with
  no house number or with no kind of road, label or postcode beside them.

## Adding a type

Write a \`defineEntity({ … })\` with its rules, examples and near misses, and add it to the \`index.ts\` of its folder.
\`src/detection/entities/rules\` has the kinds of rule: \`labelled\`, \`shaped\`, \`prefixed\` and \`keyed\`.
`;

const code = (text: string): string => `\`${text.replaceAll('|', '\\|')}\``;

/** The first value of a type's examples that fits in a table. No secret is shown, as scanners would flag the page. */
function exampleOf({ examples, category }: EntityDefinition): string {
  if (category === 'secret') return '';
  const texts = examples.map((example) => (typeof example === 'string' ? example : example.text));
  const value = /«([^»\n`]{1,40})»/.exec(texts.join('\n'))?.[1];
  return value ? code(value) : '';
}

function row(type: EntityDefinition): string {
  const aliases = type.aliases?.length ? ` Also ${type.aliases.map(code).join(', ')}.` : '';
  return `| ${[code(type.name), code(type.prefix), type.level, type.description + aliases, exampleOf(type)].join(' | ')} |`;
}

const section = (category: Category, types: readonly EntityDefinition[]): string =>
  [
    `## ${code(category)}\n`,
    '| Type | Prefix | Level | What it is | Example |',
    '| --- | --- | --- | --- | --- |',
    ...types.filter((type) => type.category === category).map(row),
    '',
  ].join('\n');

export const renderPage = (types: readonly EntityDefinition[]): string =>
  [introduction(types.length), ...CATEGORIES.map((category) => section(category, types))].join('\n');
