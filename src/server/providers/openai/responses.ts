import type { Endpoint, JsonObject, RequestPart } from '../endpoint';
import { addHints, leadingSystemMessage, withInstruction } from '../wire/guidance';
import { isList, objectsIn, textOf } from '../wire/json';
import { partOf, requestParts, type RequestLayout } from '../wire/request-parts';
import { compactionKeys } from '../wire/signatures';
import { IDENTITY } from './common.shapes';
import { ResponseEvents } from './response-events';
import { ResponseRestorer } from './response-restorer';
import { isByModel, ITEM, RESPONSES_REQUEST } from './responses.shapes';

/** The items of one turn of the model make one part, since they were all written under the same tokens. */
function turns(items: unknown[]): RequestPart[] {
  const starts = items.flatMap((item, i) => (isByModel(item) && isByModel(items[i - 1]) ? [] : i));
  return starts.map((start, i) => {
    const replace = (safe: unknown): void => (safe as unknown[]).forEach((item, at) => (items[start + at] = item));
    return partOf(items.slice(start, starts[i + 1]), ITEM, replace, isByModel(items[start]));
  });
}

const LAYOUT: RequestLayout = {
  shape: RESPONSES_REQUEST,
  constant: ['tools', 'text', 'instructions', 'prompt', ...IDENTITY],
  history: 'input',
  turns,
};

function inputItems(request: JsonObject): unknown[] {
  const { input } = request;
  return isList(input) ? input : (request.input = input ? [{ role: 'user', content: input }] : []);
}

function addToInstructions(request: JsonObject, instruction: string): void {
  const { instructions } = request;
  if (isList(instructions)) instructions.push({ role: 'developer', content: instruction });
  else request.instructions = withInstruction(instructions, instruction);
}

function addInstruction(request: JsonObject, instruction: string): void {
  const system = leadingSystemMessage(request.input);
  if (request.instructions) addToInstructions(request, instruction);
  else if (system) system.content = withInstruction(system.content, instruction, 'input_text');
  // `instructions` would take the place of a stored prompt's own.
  else if (request.prompt) inputItems(request).unshift({ role: 'developer', content: instruction });
  else addToInstructions(request, instruction);
}

export const inputTokens: Endpoint = {
  parts: (request, rules) => requestParts(LAYOUT, request, rules),

  guide(request, { instruction, hints }) {
    if (instruction) addInstruction(request, instruction);
    if (hints) addHints(inputItems(request), hints);
  },

  continues: ({ previous_response_id: id, input }) =>
    [textOf(id), ...compactionKeys(objectsIn(input)).reverse()].filter((each) => each !== ''),
};

async function restore(reply: JsonObject, response: ResponseRestorer): Promise<void> {
  await response.restore(reply);
  await response.bookmark(reply);
}

export const responses: Endpoint = {
  ...inputTokens,
  restore: (reply, restorer) => restore(reply, new ResponseRestorer(restorer)),
  stream: (restorer) => new ResponseEvents(new ResponseRestorer(restorer)),
};

/** Its reply repeats messages of the input, so nothing is added to those. */
export const compact: Endpoint = {
  ...responses,
  guide(request, { instruction }) {
    if (instruction) addToInstructions(request, instruction);
  },
};
