import Ajv from 'ajv';
import { formatProblem, readYaml } from './yaml-file';

const validate = new Ajv({ allErrors: true, verbose: true }).compile({
  type: 'object',
  additionalProperties: false,
  required: ['name'],
  properties: {
    name: { type: 'string' },
    enabled: { type: 'boolean' },
    port: { type: 'integer' },
    modes: { type: 'array', items: { enum: ['full', 'none'] } },
    any: {},
  },
});
const read = (source, prepare) => readYaml('a.yaml', source, validate, prepare);
const problems = (source) => read(source).problems.map(formatProblem);
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

describe('readYaml', () => {
  it.each([
    ['nulls as absent', 'name: a\nport:\nmodes: [full, null]', { name: 'a', modes: ['full'] }],
    ['a number as typed where text is wanted', 'name: 1.10', { name: '1.10' }],
    ['a quoted number where a number is wanted', 'name: a\nport: "80"', { name: 'a', port: 80 }],
    ['no as false where a boolean is wanted', 'name: no\nenabled: No', { name: 'no', enabled: false }],
    ['a BOM, bare CRs and document marks', '\uFEFF---\rname: a\r\n---\n', { name: 'a' }],
    [
      'merge keys',
      'any: &b { name: a, port: 1 }\nport: 2\n<<: *b',
      { name: 'a', port: 2, any: { name: 'a', port: 1 } },
    ],
  ])('reads %s', (_name, source, value) => expect(read(source).value).toEqual(value));

  it('reports every problem, with its position and a suggestion', () => {
    expect(problems('nmae: a\nmodes:\n  - full\n  - nome\nport: high')).toEqual([
      'a.yaml:1:1: The file has an unknown field "nmae". Did you mean "name"?',
      'a.yaml:4:5: modes[1] must be one of: full, none. Did you mean "none"?',
      'a.yaml:5:7: port must be a whole number.',
    ]);
  });

  it('checks what prepare gives, and locates paths for later checks', () => {
    const { value, locate } = read('\nmodes: [none, full]', (data) => ({ ...data, name: 'added' }));
    expect(value.name).toBe('added');
    expect(locate(['modes', 1], 'No.')).toEqual({ file: 'a.yaml', line: 2, column: 15, message: 'No.' });
    expect(locate(['modes'], 'No.', true)).toMatchObject({ line: 2, column: 1 });
    expect(locate(['modes', 7], 'No.')).toMatchObject({ line: 2, column: 8 });
  });

  it('treats __proto__ as an ordinary key', () => {
    const { value } = read('name: a\nany: { __proto__: { polluted: 1 } }');
    expect(value.any.polluted).toBeUndefined();
    expect(Object.keys(value.any)).toEqual(['__proto__']);
  });

  it.each([
    [
      'an alias bomb',
      `a0: &a0 [x, x]\n${lines(25, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`)}`,
      /aliases/,
    ],
    ['a bomb of long text', `a: &a ${'x'.repeat(100_000)}\nb: [${'*a,'.repeat(20)}]`, /aliases/],
    ['a merge bomb', `a: &a\n${lines(300, (i) => `  k${i}: 1`)}\nb: { <<: [${'*a,'.repeat(300)}] }`, /aliases/],
    ['nesting through aliases', `a0: &a0 x\n${lines(40, (i) => `a${i + 1}: &a${i + 1} [*a${i}]`)}`, /deeper/],
    ['a cyclic alias', 'any: &a [*a]', /:1:10: .*cyclic/],
    ['a duplicate key', 'name: a\nname:', /:2:1: Duplicate key/],
    ['a custom tag', 'name: !!js/function f', /:1:7: Tags/],
    ['a binary tag', 'name: !!binary aGk=', /Tags/],
    ['two documents', 'name: a\n---\nname: b', /:2:1: A file holds one document/],
    ['deep brackets', `any: ${'['.repeat(100_000)}`, /deeper than 32/],
    ['deep lists', '- '.repeat(100_000), /deeper than 32/],
    ['a long file', `name: ${'x'.repeat(1_000_000)}`, /longer than/],
    ['a file of many small values', `any: [${'1,'.repeat(100_000)}]`, /more than/],
    ['a missing space after a colon', 'name: a\nany: { action:block }', /:2:8: .*space after the colon/],
    ['a tab', 'any:\n\tx: 1', /:2:1: Indent with spaces/],
    ['a tab before a list entry', 'any:\n\t- a: 1\n\t\tb: 2', /:2:1: Indent with spaces/],
    ['a no-break space', 'name:\u00a0a\nport: 1', /:1:6: .*no-break space/],
    ['a code fence', '```yaml\nname: a\n```', /:1:1: .*code fence/],
    ['a fraction in quotes for a whole number', 'name: a\nport: "1.5"', /whole number/],
    ['a list at the top', '- a', /must be a mapping/],
  ])('refuses %s', (_name, source, message) => expect(problems(source)[0]).toMatch(message));

  it.each([
    'port: hunter2',
    'modes: [hunter2]',
    'name: *hunter2',
    'name: !hunter2 x',
    'name: "\\hunter2"',
    'name: |hunter2',
    'name: "hunter2',
    'hunter2: x',
    'name: a: hunter2',
    '%hunter2\n---\nname: a',
  ])('never quotes the value in %j', (source) => {
    expect(problems(source)).not.toHaveLength(0);
    expect(problems(source).join()).not.toContain('unter2');
  });
});
