import fc from 'fast-check';
import { UNRESTRICTED_CALLER } from '../../src/common/caller';
import { MAX_HELD } from '../../src/engine/streams/cutting/segmenter';
import { RestoreStream } from '../../src/engine/streams/restore-stream';
import { MAX_LISTED } from '../../src/engine/streams/text-stream';
import { refusal, useEngine } from '../support/engine';
import { everyCutting, exampleOf, EXAMPLES, inChunksOf, run } from './cutting';

const events = [];
const engine = useEngine({
  observer: { transformed: () => undefined, restored: (event) => events.push(event) },
  policies: {
    'blocking.yaml': { name: 'blocking', version: '1', output_guard: { entity_actions: { credit_card: 'block' } } },
  },
});

const CARD = '4111 1111 1111 1111';
const KEY = exampleOf('private_key');
let session_state;

beforeAll(async () => {
  const input_json = {
    note: `Frau Julia Schneider schreibt an ada@example.com\n${KEY}`,
    phone: 4930123456,
    name: 'Ann "Nan" Roe',
  };
  ({ session_state } = await engine.transform({ input_json, language: 'de' }));
});

async function open(options = {}) {
  const { rehydrator } = engine.engine;
  return new RestoreStream(rehydrator, await rehydrator.open(UNRESTRICTED_CALLER, { session_state, ...options }));
}

async function expectWhole(output, cuttings, options = {}) {
  const { restored_text, ...whole } = await engine.rehydrate({ output, session_state, ...options });
  for (const chunks of cuttings) {
    const { text, summary } = await run(await open(options), chunks);
    expect(text).toBe(restored_text);
    expect({ ...summary, stats: 0 }).toEqual({ ...whole, stats: 0 });
  }
}

const TEXTS = [
  'Hi {{email:e_001}}! 😀 Grüße, {{person:p_001}} 你好{{email:e_001}}。',
  'use {{ema',
  '{{ EMAIL : e\\_001 }} [email: e_001] %7B%7Bemail%3Ae_001%7D%7D &#123;&#123;e_1&#125;&#125; arr[p_001] { {e_001} } {{email}} {{email:e_009}}',
  'Sehr geehrte Frau {{person:p_001}}, ein Gruß an **{{person:p_001}}**',
  `😀 Pay with ${CARD} or DE89 3704 0044 0532 0130 00 and write to bo@example.org today.`,
  'The password: blue horse staple\nand 482913 is my OTP, so be quick.',
  `Here: ${exampleOf('mnemonic')} and that is all`,
  `It is\n${KEY}\nas you wrote it`,
  'name | password\n--- | ---\nann | sunshine\nbob | moonlight\n\nThat is the list.',
  '{"to": "{{email:e_001}}", "body": "Dear {{person:p_002}}, use {{private_key:pk_001}} now", "n": "{{phone:ph_001}}"}',
  '{"a": [1, "x y", {"password": "my dear old words"}], "args": "{\\"k\\": \\"a {{private_key:pk_001}} b\\"}"}',
  '{"body": "a b {{private_key:pk_001}} c"} was the call',
];

describe.each([
  {},
  { restore_mode: 'formatted' },
  { output_channel: 'tool_payload', span_unit: 'utf8' },
  { output_channel: 'log_safe' },
])('a stream with %j', (options) => {
  it.each(TEXTS)('equals the whole text, wherever text %# is cut', (text) =>
    expectWhole(text, everyCutting(text), options),
  );
});

it.each([{}, { output_channel: 'log_safe' }])(
  'guards every example of the catalogue by single characters, with %j',
  async (options) => {
    const differing = [];
    for (const example of EXAMPLES) {
      const output = `Well then.\n${example}\nAnd so it goes on for some more words.`;
      const { text } = await run(await open(options), output.split(''));
      if (text !== (await engine.rehydrate({ output, session_state, ...options })).restored_text)
        differing.push([example, text]);
    }
    expect(differing).toEqual([]);
  },
);

it('equals the whole text for random mixtures and chunk sizes', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom(...TEXTS, ...EXAMPLES), fc.constantFrom(' ', '\n', '.\n\n', ' and then ')), {
        maxLength: 8,
      }),
      fc.integer({ min: 1, max: 40 }),
      (parts, size) => expectWhole(parts.flat().join(''), [inChunksOf(size, parts.flat().join(''))]),
    ),
    { seed: 22, numRuns: 300 },
  ));

it('holds plain prose back by a word at most', async () => {
  const stream = await open();
  const sent = [];
  for (const chunk of ['Hi {', '{email:e_0', '01}}! We ', 'are wri', 'ting to ']) sent.push(await stream.push(chunk));
  expect(sent).toEqual(['Hi ', '', 'ada@example.com! We ', 'are ', 'writing to ']);
});

it('streams JSON until escaping matters, and keeps it valid past the most that it holds', async () => {
  const start = '{"body": "Write to {{email:e_001}} and ';
  const output = `${start}{{private_key:pk_001}} ${'so on \\n {{person:p_002}} '.repeat(MAX_HELD / 8)}", "n": 1}`;
  const options = { output_channel: 'tool_payload' };
  expect(await (await open(options)).push(start)).toBe('{"body": "Write to ada@example.com and ');
  const { early, text } = await run(await open(options), inChunksOf(997, output));
  expect(early.length).toBeGreaterThan(MAX_HELD);
  expect(JSON.parse(text).body).toContain(KEY);
  await expectWhole(output, [inChunksOf(997, output)], options);
});

it('masks whole values in a text that never lets up', async () => {
  const output = `${`${CARD}; 12 `.repeat(900)}\n${KEY}\n`.repeat(6);
  await expectWhole(output, [inChunksOf(501, output)]);
});

it('masks all of a secret that is a list in a long JSON text', async () => {
  const seed = Array.from({ length: 64 }, (_, i) => (i * 101 + 12) % 256);
  // The first cut that is forced falls at about this place.
  const output = JSON.stringify({ before: '-'.repeat(31_700), seed, after: '-'.repeat(20_000) });
  const { text } = await run(await open(), inChunksOf(64, output));
  expect(JSON.parse(text).seed).toEqual(seed.map(() => '[SOLANA_PRIVATE_KEY]'));
});

it('refuses a value that is longer than it can hold, and sends none of it', async () => {
  const stream = await open();
  await expect(stream.push(`password="${'aB3'.repeat(MAX_HELD)}"`)).rejects.toMatchObject(refusal('PAYLOAD_TOO_LARGE'));
});

it('ends before a blocked value, and records that once', async () => {
  const { session_state } = await engine.transform({ input: 'x', policy: 'blocking' });
  for (const chunks of everyCutting(`Use the number ${CARD} for it, as we said.`)) {
    const stream = await open({ session_state });
    events.length = 0;
    let sent = '';
    const feeding = async () => {
      for (const chunk of chunks) sent += await stream.push(chunk);
      await stream.end();
    };
    await expect(feeding()).rejects.toMatchObject(refusal('OUTPUT_BLOCKED'));
    stream.abort();
    expect(sent).not.toMatch(/\d/);
    expect(events).toMatchObject([{ triggers: [{ type: 'credit_card', action: 'block' }] }]);
  }
});

it('fails on an unresolved token when strict', async () => {
  await expect(run(await open({ strict: true }), ['a {{email:e_0', '09}} b '])).rejects.toMatchObject(
    refusal('TOKEN_REPAIR_FAILED'),
  );
});

it('records an abandoned stream, and gives nothing after', async () => {
  const stream = await open();
  events.length = 0;
  expect(await stream.push('To {{email:e_001}} and {{email:e_001}} 4111 11')).not.toContain('4111');
  stream.abort();
  await expect(stream.end()).rejects.toThrow('over');
  expect(events).toMatchObject([{ restored: [{ type: 'email' }, { type: 'email' }] }]);
});

it('bounds the lists of its summary, and says so', async () => {
  const { summary } = await run(await open(), [
    'Write to bo@example.org or {{email:e_001}} and\n'.repeat(MAX_LISTED + 5),
  ]);
  expect(summary).toMatchObject({ tokens_resolved: MAX_LISTED + 5, truncated: ['guard.triggers'] });
  expect(summary.guard.triggers).toHaveLength(MAX_LISTED);
});
