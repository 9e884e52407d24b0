// OpenAI through the proxy: only the base URL changes.
// Start Coatcheck with COATCHECK_OPENAI_BASE_URL=https://api.openai.com/v1, and set OPENAI_API_KEY here.
import OpenAI from 'openai';

const openai = new OpenAI({ baseURL: 'http://127.0.0.1:3000/proxy/openai/v1' });

const completion = await openai.chat.completions.create({
  model: 'gpt-4.1-mini',
  messages: [{ role: 'user', content: 'Draft a short apology to Julia Schneider (julia@firma.de).' }],
});
console.log(completion.choices[0].message.content);
