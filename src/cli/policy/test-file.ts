import { Type, type Static } from '@sinclair/typebox';
import Ajv from 'ajv';
import { Closed, MapOf, Name, OneOf } from '../../common/validation/schema';
import { readYaml, type FileProblem, type Locate, type YamlResult } from '../../common/yaml/yaml-file';
import { ACTIONS } from '../../engine/policy/actions';
import { readYamlText } from '../io/inputs';

const Text = Type.Optional(Type.String());
const Values = Type.Optional(Type.Array(Type.String({ minLength: 1 }), { minItems: 1 }));

const Expectation = Closed({
  hidden: Values,
  kept: Values,
  types: Type.Optional(Type.Array(Type.String())),
  actions: Type.Optional(MapOf(OneOf(ACTIONS), { minProperties: 1 })),
  safe_text: Text,
  channels: Type.Optional(MapOf(Type.Unsafe<string>(Type.String()), { minProperties: 1 })),
  blocked_channels: Values,
  rejected: Type.Optional(Type.Boolean()),
});

const TestCase = Closed({
  name: Text,
  input: Type.String(),
  reply: Text,
  policy: Type.Optional(Name("In place of the file's.")),
  language: Text,
  context: Type.Optional(Closed({ destination: Text, provider: Text, model: Text })),
  expect: Type.Optional(Expectation),
});
export type TestCase = Static<typeof TestCase>;

const TestFile = Closed({
  policy: Type.Optional(Name('The default policy if absent.')),
  policies_dir: Type.Optional(Type.String({ minLength: 1 })),
  tenant: Type.Optional(Name('Whose policies apply.')),
  cases: Type.Array(TestCase, { minItems: 1 }),
});
export type TestFile = Static<typeof TestFile>;

const validate = new Ajv({ allErrors: true, verbose: true, validateSchema: false }).compile<TestFile>(TestFile);

/** An accent can be part of its letter or follow it, and both look the same. */
export const spellingsOf = (value: string): string[] => [
  ...new Set([value, value.normalize('NFC'), value.normalize('NFD')]),
];

/** What would let a case pass without having checked anything. */
function emptyChecks({ input, reply, expect = {} }: TestCase, index: number, locate: Locate): FileProblem[] {
  const at = (path: (string | number)[], message: string): FileProblem => locate(['cases', index, ...path], message);
  const { length } = Object.keys(expect);
  if (length === 0) {
    return [
      at(
        [],
        `This case expects nothing. Under "expect", give any of: ${Object.keys(Expectation.properties).join(', ')}.`,
      ),
    ];
  }
  if (expect.rejected && length > 1) return [at(['expect'], 'A rejected input has no other outcome to expect.')];
  if (reply !== undefined && !expect.channels && !expect.blocked_channels) {
    return [at(['reply'], 'Nothing checks this reply. Expect "channels" or "blocked_channels".')];
  }
  return (['hidden', 'kept'] as const).flatMap((key) =>
    (expect[key] ?? []).flatMap((value, i) =>
      spellingsOf(value).some((each) => input.includes(each))
        ? []
        : at(['expect', key, i], 'This is not in the input.'),
    ),
  );
}

export function readTestFile(file: string): YamlResult<TestFile> {
  const text = readYamlText(file);
  if (typeof text !== 'string') return { ok: false, problems: [text] };
  const result = readYaml(file, text, validate);
  if (!result.ok) return result;
  const problems = result.value.cases.flatMap((testCase, i) => emptyChecks(testCase, i, result.locate));
  return problems.length > 0 ? { ok: false, problems } : result;
}
