import fastify from 'fastify';
import { EventStream } from '../../src/server/http/event-stream';

afterEach(() => jest.useRealTimers());

it('sends a comment line every 15 seconds, until the end', async () => {
  const app = fastify().get('/', async (_request, reply) => {
    jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'setTimeout'] });
    const events = new EventStream(reply.header('x-request-id', 'one'), { 'x-more': 'two' });
    jest.advanceTimersByTime(31_000);
    await events.send({ event: 'done', data: '{}' });
    events.end();
    jest.advanceTimersByTime(31_000);
  });
  const { body, headers } = await app.inject('/');
  expect(body).toBe(': keep-alive\n\n: keep-alive\n\nevent: done\ndata: {}\n\n');
  expect(headers).toMatchObject({ 'x-request-id': 'one', 'x-more': 'two' });
});
