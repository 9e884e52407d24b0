import type { Endpoint } from '../endpoint';
import { textOf } from '../wire/json';
import { ReplyText } from '../wire/reply-text';
import { requestParts } from '../wire/request-parts';
import { KEPT, object, opaque, refused, TEXT, type Rule } from '../wire/shape';
import { CHAT_REQUEST } from './chat.shapes';
import { ChoiceEvents, restoreChoices, type ChoiceStream } from './choices';
import { IDENTITY } from './common.shapes';

const PROMPT: Rule = (item) => (typeof item === 'string' ? TEXT : refused('not a string; token ids cannot be read'));

// vLLM takes chat's fields at these endpoints too.
const shape = object(CHAT_REQUEST.fields!, {
  input: PROMPT,
  prompt: PROMPT,
  suffix: TEXT,
  prompt_embeds: opaque('an embedded prompt', KEPT),
});

function textChoice(text: ReplyText): ChoiceStream {
  const stream = text.stream();
  return {
    empty: { text: '' },
    push: async (choice) => ({ text: await stream.push(textOf(choice.text)) }),
    end: async () => [{ text: await stream.end() }].filter((rest) => rest.text !== ''),
  };
}

/** It gets no instruction: the model would take that for a part of the text that it is to continue. */
export const completions: Endpoint = {
  parts: (request, rules) => requestParts({ shape, constant: IDENTITY, history: 'prompt' }, request, rules),
  restore: (reply, restorer) => restoreChoices(reply, 'text', TEXT, new ReplyText(restorer)),
  stream(restorer) {
    const text = new ReplyText(restorer);
    return new ChoiceEvents(() => textChoice(text));
  },
};

/** The input comes first, so that the same text gets the same vector whoever the user is. */
export const embeddings: Endpoint = {
  parts: (request, rules) => requestParts({ shape, constant: [], history: 'input' }, request, rules),
};
