// Questions over documents, with no value in the index or the prompt. Set OPENAI_API_KEY.
import { Coatcheck } from 'coatcheck/client';
import OpenAI from 'openai';

const coatcheck = new Coatcheck({ baseUrl: 'http://127.0.0.1:3000' });
const collection = 'tickets';

const tickets = {
  't-1': 'Julia Schneider (julia@firma.de) was charged twice for a kettle.',
  't-2': 'Tom Okafor (tom@example.org) asks when the toaster is back in stock.',
};
for (const [document_id, text] of Object.entries(tickets)) await coatcheck.ragIngest({ collection, document_id, text });

const found = await coatcheck.ragContext({ collection, query: 'Who was charged twice?', top_k: 1 });
const completion = await new OpenAI().chat.completions.create({
  model: 'gpt-4.1-mini',
  messages: [
    { role: 'system', content: found.instructions },
    { role: 'user', content: `${found.context}\n\n${found.safe_query}` },
  ],
});

const output = completion.choices[0].message.content;
const { answer } = await coatcheck.ragAnswer({ collection, output, session_id: found.session_id });
console.log(answer);
