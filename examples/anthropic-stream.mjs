// Anthropic, called directly, with a shield that restores the reply while it streams. Set ANTHROPIC_API_KEY.
import Anthropic from '@anthropic-ai/sdk';
import { Coatcheck } from 'coatcheck/client';

const shield = new Coatcheck({ baseUrl: 'http://127.0.0.1:3000' }).shield();
const prompt = await shield.transform({ input: 'Draft a short apology to Julia Schneider (julia@firma.de).' });

const events = await new Anthropic().messages.create({
  model: 'claude-haiku-4-5',
  max_tokens: 500,
  system: prompt.instructions,
  messages: [{ role: 'user', content: prompt.safe_text }],
  stream: true,
});

const restorer = shield.restorer();
for await (const event of events) {
  if (event.delta?.type === 'text_delta') process.stdout.write(restorer.push(event.delta.text));
}
console.log(await restorer.flush());
