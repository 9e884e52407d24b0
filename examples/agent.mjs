// An agent whose tools get real values while the model sees only tokens. Set OPENAI_API_KEY.
import { wrapAgentTool } from 'coatcheck';
import { Coatcheck } from 'coatcheck/client';
import OpenAI from 'openai';

const shield = new Coatcheck({ baseUrl: 'http://127.0.0.1:3000' }).shield();
const openai = new OpenAI();

const orders = { 'julia@firma.de': { item: 'kettle', status: 'lost in the post' } };
const searchHelp = async ({ query }) => `Results for "${query}": lost parcels are refunded. Ask sam@carrier.example.`;

const run = {
  // Your own system may have the real address.
  find_order: async ({ query }) => orders[query] ?? 'No such customer.',
  // A stranger's may not: the wrapper guards and redacts what goes out and what comes back.
  search_help: wrapAgentTool(searchHelp),
};
const tool = (name, description) => ({
  type: 'function',
  function: { name, description, parameters: { type: 'object', properties: { query: { type: 'string' } } } },
});
const tools = [tool('find_order', "Finds an order by the customer's email."), tool('search_help', 'Searches the web.')];

const task = await shield.transform({ input: 'Where is the order of julia@firma.de, and what can we offer?' });
const messages = [
  { role: 'system', content: task.instructions },
  { role: 'user', content: task.safe_text },
];

for (let step = 0; step < 8; step++) {
  const { message } = (await openai.chat.completions.create({ model: 'gpt-4.1-mini', messages, tools })).choices[0];
  messages.push(message);
  if (!message.tool_calls?.length) {
    console.log(await shield.restore(message.content));
    break;
  }
  for (const { id, function: call } of message.tool_calls) {
    // Only the lookup gets its tokens restored.
    const isOwn = call.name === 'find_order';
    const json = isOwn ? await shield.restore(call.arguments, { output_channel: 'tool_payload' }) : call.arguments;
    const result = await run[call.name](JSON.parse(json));
    messages.push({ role: 'tool', tool_call_id: id, content: await shield.protect(JSON.stringify(result)) });
  }
}
