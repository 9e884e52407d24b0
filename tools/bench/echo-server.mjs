// The peer: the least that any JSON service on Fastify does for a request.
import fastify from 'fastify';

const app = fastify({ bodyLimit: 10 * 1024 * 1024 });
app.post('/*', (request, reply) => reply.send(request.body));
console.log(JSON.stringify({ url: await app.listen({ host: '127.0.0.1', port: 0 }) }));
