// A model that says the last message again at once. A stream gets its first words, and then stays open.
import { createServer } from 'node:http';

const server = createServer((request, response) => {
  /** @type {Buffer[]} */
  const chunks = [];
  request.on('data', (chunk) => chunks.push(chunk));
  request.on('end', () => {
    const { messages, stream } = JSON.parse(Buffer.concat(chunks).toString());
    const message = { role: 'assistant', content: messages.at(-1).content };
    response.setHeader('content-type', stream ? 'text/event-stream' : 'application/json');
    if (stream) response.write(`data: ${JSON.stringify({ choices: [{ index: 0, delta: message }] })}\n\n`);
    else response.end(JSON.stringify({ choices: [{ index: 0, message, finish_reason: 'stop' }] }));
  });
}).listen(0, '127.0.0.1', () => {
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  console.log(JSON.stringify({ url: `http://127.0.0.1:${port}` }));
});
