import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CoatcheckError, createEngine } from '../../src';

const secret = 'a secret for the tests';
const input = '😀 Mail jürgen@firma.de';
const policiesDir = mkdtempSync(join(tmpdir(), 'coatcheck-library-'));
let engine;

beforeAll(async () => {
  const policy = 'name: masks\nversion: 1.0.0\nextends: default\nrules: [{ entity_type: email, action: hard_mask }]';
  writeFileSync(join(policiesDir, 'masks.yaml'), policy);
  engine = await createEngine({ secret, policiesDir, limits: { textBytes: 1000 } });
});
afterAll(() => {
  engine.close();
  rmSync(policiesDir, { recursive: true });
});

async function joined(texts) {
  let whole = '';
  for await (const text of texts) whole += text;
  return whole;
}

it('gives camelCase fields, and spans for slice', async () => {
  const { entities, stats } = await engine.transform({ input, context: { maxTokens: 5 }, policy: undefined });
  expect(entities).toMatchObject([{ actionApplied: 'full', span: { start: 8, end: input.length } }]);
  expect(stats.entitiesDetected).toBe(1);
  expect((await engine.detect({ input, spanUnit: 'codepoint' })).entities[0].span.start).toBe(7);
  expect((await engine.evaluatePolicy({ input, policy: 'masks' })).decisions).toMatchObject([{ action: 'hard_mask' }]);
});

it("keeps the keys of the caller's JSON, messages and overrides", async () => {
  const inputJson = { safe_text: 'jo@firma.de', cardNumber: '4111 1111 1111 1111', items: [{ a_b: null }] };
  const { safeJson, sessionId } = await engine.transform({
    inputJson,
    protectionOverrides: { credit_card: 'hard_mask' },
  });
  expect(safeJson).toEqual({ ...inputJson, safe_text: '{{email:e_001}}', cardNumber: '[CREDIT_CARD]' });
  expect((await engine.rehydrate({ outputJson: safeJson, sessionId })).restoredJson.safe_text).toBe('jo@firma.de');
  const hidden = await engine.rehydrate({ outputJson: safeJson, sessionId, restoreOverrides: { e_001: 'none' } });
  expect(hidden.restoredText).not.toContain('firma');
  const inputMessages = [{ role: 'tool', tool_call_id: 'a', content: 'Fine' }];
  expect((await engine.transform({ inputMessages })).safeMessages).toEqual(inputMessages);
});

it('gives a long number as JSON.parse would', async () => {
  const long = '[0.12345678901234567890123]';
  expect(await engine.transform({ input: long, inputType: 'json' })).toMatchObject({
    safeText: long,
    safeJson: JSON.parse(long),
  });
});

it('runs batches', async () => {
  const items = [{ inputJson: { e_mail: 'jo@firma.de' } }, { input, ttlSeconds: 0 }];
  expect(await engine.batchTransform({ items, sharedSession: true })).toMatchObject({
    sessionState: expect.any(String),
    results: [{ safeJson: { e_mail: '{{email:e_001}}' } }, { error: expect.stringMatching(/^ttlSeconds/) }],
  });
  expect((await engine.batchDetect({ items: [{ input }], entityTypes: ['email'] })).results[0].entities).toHaveLength(
    1,
  );
});

it('shares sessions with an engine that has the secret, until that is closed', async () => {
  const { safeText: output, sessionState } = await engine.transform({ input });
  const [same, other] = [await createEngine({ secret: ['a newer secret of the tests', secret] }), await createEngine()];
  expect((await same.rehydrate({ output, sessionState })).restoredText).toBe(input);
  await expect(other.rehydrate({ output, sessionState })).rejects.toMatchObject({ code: 'GUARDAI_SESSION_EXPIRED' });
  for (const each of [same, other]) each.close();
  await expect(same.detect({ input })).rejects.toMatchObject({ code: 'GUARDAI_UNAVAILABLE' });
});

it.each([
  [() => engine.transform({}), /input, inputJson, inputMessages/],
  [() => engine.transform('text'), /must be of type object/],
  [() => engine.transform({ inputJson: { n: 1n } }), /^inputJson cannot/],
  [() => engine.transform({ input: 'a'.repeat(1001) }), /limits\.textBytes/],
  [() => engine.transform({ input, ttlSeconds: 1e9 }), /^[^_]*ttlSeconds[^_]*$/],
  [() => engine.transform({ input, context: { maxTokens: -1 } }), /^context\.maxTokens/],
  [() => engine.rehydrate({ output: '', outputChanel: 'x' }), /^outputChanel is not.*outputChannel/],
  [() => engine.files.transform({ bytes: 'text' }), /^file\.bytes/],
  [() => joined(engine.transformStream([5])), /A chunk must/],
  [() => joined(engine.transformStream([Buffer.of(0xc3)])), /UTF-8/],
  [() => createEngine({ secret: 'short' }), /^secret must/],
  [() => createEngine({ policyDir: '.' }), /policiesDir/],
  [() => createEngine({ policiesDir: join(policiesDir, 'missing') }), /missing/],
])('names the fault %#', async (run, message) => {
  const error = await run().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CoatcheckError);
  expect(error.message).toMatch(message);
});

it('streams bytes that are cut anywhere', async () => {
  const safe = engine.transformStream([...Buffer.from(input)].map((byte) => Uint8Array.of(byte)));
  const output = await joined(safe);
  expect(output).toBe('😀 Mail {{email:e_001}}');
  const restored = engine.rehydrateStream(output.split(''), { sessionId: (await safe.summary).sessionId });
  expect(await joined(restored)).toBe(input);
  expect((await restored.summary).tokensResolved).toBe(1);
});

it('rejects the summary of a stream that fails, and gives nothing that it held', async () => {
  const given = [];
  const stream = engine.transformStream(
    (function* () {
      yield 'Card 4111 1111';
      throw new Error('The source broke.');
    })(),
  );
  await expect(async () => {
    for await (const text of stream) given.push(text);
  }).rejects.toThrow('broke');
  await expect(stream.summary).rejects.toThrow('broke');
  expect(given.join('')).not.toContain('4111');

  const web = engine.createRehydrateStream({ sessionId: 'unknown' });
  await expect(joined(web.readable)).rejects.toBeInstanceOf(CoatcheckError);
  await expect(web.summary).rejects.toBeInstanceOf(CoatcheckError);
});
