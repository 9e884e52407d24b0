import ts from 'typescript';
import { packageFile } from '../../src/common/package';
import { BLOCK } from '../../src/server/providers/anthropic/messages.shapes';
import { PART as CHAT_PART } from '../../src/server/providers/openai/chat.shapes';
import { ITEM, PART } from '../../src/server/providers/openai/responses.shapes';
import { shapeOf } from '../../src/server/providers/wire/shape';

// `openai-7` needs a later Node, so only its types are read.
const UNIONS = [
  ['openai-7/resources/responses/responses', 'ResponseInputItem', ITEM],
  ['openai-7/resources/responses/responses', 'ResponseOutputItem', ITEM],
  ['openai-7/resources/responses/responses', 'ResponseInputContent', PART],
  ['openai-7/resources/beta/responses/responses', 'BetaResponseInputItem', ITEM],
  ['openai-7/resources/beta/responses/responses', 'BetaResponseOutputItem', ITEM],
  ['openai-7/resources/chat/completions/completions', 'ChatCompletionContentPart', CHAT_PART],
  ['@anthropic-ai/sdk/resources/messages/messages', 'ContentBlockParam', BLOCK],
  ['@anthropic-ai/sdk/resources/beta/messages/messages', 'BetaContentBlockParam', BLOCK],
  ['@anthropic-ai/sdk/resources/beta/messages/messages', 'BetaContentBlock', BLOCK],
];

const fileOf = (module) => packageFile('node_modules', `${module}.d.ts`);
const program = ts.createProgram(
  UNIONS.map(([module]) => fileOf(module)),
  { strict: true, types: [] },
);
const checker = program.getTypeChecker();
const membersOf = (type) => (type.isUnion() ? type.types : [type]);

/** The values of `type` in the members of a union. */
function typesIn(module, name) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(module))));
  return membersOf(checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name)))
    .flatMap((member) => membersOf(checker.getTypeOfSymbol(member.getProperty('type'))))
    .flatMap((type) => (type.isStringLiteral() ? type.value : []));
}

it.each(UNIONS)('the proxy has a shape for each member of %s %s', (module, name, rule) => {
  const types = typesIn(module, name);
  const isUnknown = (type) => shapeOf(rule, { type }).refusal?.what === 'of an unknown type';
  expect(types.length).toBeGreaterThan(2);
  expect([...types, 'novel'].filter(isUnknown)).toEqual(['novel']);
});
