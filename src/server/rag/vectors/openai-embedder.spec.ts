import { startMockLlm } from '../../../../test/support/mock-llm';
import { DEFAULT_LIMITS } from '../../../common/limits';
import { openai } from '../../providers/openai';
import { Upstream } from '../../providers/upstream/upstream';
import { openAiEmbedder } from './openai-embedder';

let mock, embedder;
beforeAll(async () => {
  mock = await startMockLlm();
  embedder = openAiEmbedder(
    new Upstream(openai, mock.settings({ api_key: 'made-up' }).openai, DEFAULT_LIMITS),
    'small',
  );
});
beforeEach(() => void mock.requests.splice(0));
afterAll(() => {
  embedder.close();
  mock.stop();
});

const replyOf = (...embeddings) => ({ json: { data: embeddings.map((embedding, index) => ({ index, embedding })) } });

describe('openAiEmbedder', () => {
  it('sends batches, and matches vectors to texts by their index', async () => {
    mock.answer = ({ body }) => ({
      json: { data: body.input.map((text, index) => ({ index, embedding: [Number(text), 1] })).reverse() },
    });
    const numbers = Array.from({ length: 70 }, (_, i) => i);
    const vectors = await embedder.embed(numbers.map(String));
    expect(vectors.map(([x, y]) => Math.round(x / y))).toEqual(numbers);
    expect(mock.requests.map(({ body }) => body.input.length)).toEqual([32, 32, 6]);
    expect(mock.requests[0]).toMatchObject({
      url: '/v1/embeddings',
      headers: { authorization: 'Bearer made-up' },
      body: { model: 'small' },
    });
  });

  it('calls nobody for no texts', async () => {
    expect(await embedder.embed([])).toEqual([]);
    expect(mock.requests).toEqual([]);
  });

  it('cuts a long question between characters', async () => {
    mock.answer = () => replyOf([1]);
    await embedder.embed([`\ud83d${'😀'.repeat(9000)}`]);
    expect(mock.requests[0].body.input).toEqual([`\uFFFD${'😀'.repeat(1999)}`]);
  });

  it('gives a 502 for a silent provider too', async () => {
    mock.answer = () => undefined;
    const hasty = openAiEmbedder(
      new Upstream(openai, mock.settings().openai, { ...DEFAULT_LIMITS, upstream_ms: 50 }),
      'small',
    );
    await expect(hasty.embed(['one']).finally(() => hasty.close())).rejects.toMatchObject({
      status: 502,
      message: expect.stringContaining('limits.upstream_ms'),
    });
  });

  it.each([
    ['an error', { status: 400, json: { error: 'Bad input: confidential' } }],
    ['no JSON', { pieces: ['confidential'] }],
    ['null', { json: null }],
    ['a reply that breaks off', { pieces: ['{"data":'], breaks: true }],
    ['too few vectors', replyOf([1])],
    ['one index twice', { json: { data: Array(2).fill({ index: 0, embedding: [1] }) } }],
    ['text for numbers', replyOf([1], ['confidential'])],
    ['an empty vector', replyOf([], [])],
    ['only zeros', replyOf([1], [0])],
    ['vectors of two lengths', replyOf([1], [1, 2])],
  ])('gives a 502 without any text for %s', async (_, answer) => {
    mock.answer = () => answer;
    const error = await embedder.embed(['confidential', 'two']).catch((cause) => cause);
    expect(error).toMatchObject({ code: 'GUARDAI_UPSTREAM_FAILED', status: 502 });
    expect(`${error.message} ${error.details}`).not.toContain('confidential');
  });
});
