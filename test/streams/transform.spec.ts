import { UNRESTRICTED_CALLER } from '../../src/common/caller';
import { contains } from '../../src/common/span';
import { MAX_LISTED } from '../../src/engine/streams/text-stream';
import { TransformStream } from '../../src/engine/streams/transform-stream';
import { refusal, useEngine } from '../support/engine';
import { everyCutting, exampleOf, EXAMPLES, inChunksOf, run } from './cutting';

const engine = useEngine();

async function open(options = {}) {
  const { transformer } = engine.engine;
  return TransformStream.open(transformer, await transformer.begin(UNRESTRICTED_CALLER, options));
}

const places = ({ entities }) => entities.map(({ token, span }) => ({ token, span }));

it.each([
  '😀 Dear Dr. Julia Schneider,\nplease write to julia@firma.de. Schneider knows why.\nBye',
  'Ship it to\nOtto Lenk\n12 Maple Street\nSpringfield, IL 62704\n\nand call 415-555-0132.',
  `It fails:\n${exampleOf('private_key')}\nWhy is that?`,
  '{"last_name": "Quill", "password": "a \\"b\\" c d", "phone": 4930123456}',
])('hides every value whole, wherever text %# is cut', async (input) => {
  const whole = await engine.transform({ input });
  for (const chunks of everyCutting(input)) {
    const { text, summary } = await run(await open(), chunks);
    expect(text).toBe(whole.safe_text);
    expect(places(summary)).toEqual(places(whole));
    expect(await engine.restore(summary, text)).toBe(input);
  }
});

it('hides all that a whole text does in the examples of the catalogue, by single characters', async () => {
  const differing = [];
  for (const example of EXAMPLES) {
    const input = `${example}\nAnd so it goes on for some more words.`;
    const { text, summary } = await run(await open(), input.split(''));
    const isHidden = ({ span }) => summary.entities.some((own) => contains(own.span, span));
    const hidden = (await engine.transform({ input })).entities.filter(({ action }) => action !== 'allow');
    if (!hidden.every(isHidden)) differing.push([example, text]);
  }
  expect(differing).toEqual([]);
});

it('sends a sentence when it is complete, and remembers its values far into the stream', async () => {
  const stream = await open();
  expect(await stream.push('My password is Xk29!fjq and it is safe. And')).toBe(
    'My password is {{password:pw_001}} and it is safe. ',
  );
  const input = ` ${'so it goes on. '.repeat(14_000)}Ask Nora Quill. Try Xk29!fjq there.`;
  const { text } = await run(stream, inChunksOf(5000, input));
  expect(text.slice(-60)).toContain('Ask {{person:p_001}}. Try {{password:pw_001}} there.');
});

it.each([
  ['bytes', Array.from({ length: 64 }, (_, i) => (i * 101 + 12) % 256)],
  ['lines', exampleOf('private_key').split('\n')],
])('does not cut a long JSON text inside a secret that is a list of %s', async (_, seed) => {
  // The first cut that is forced falls at about this place.
  const input = JSON.stringify({ before: '-'.repeat(31_700), seed, after: '-'.repeat(20_000) });
  const { text } = await run(await open(), inChunksOf(64, input));
  expect(JSON.parse(text).seed).toEqual(seed.map(() => expect.stringMatching(/^\{\{\w*private_key:/)));
});

it('gives typed tokens no meaning, before or after their id is issued', async () => {
  const chunks = [
    'Not {{email:e_001}} here.\n',
    'Write to ada@example.com.\n',
    'Nor {{email:e_002}} or [e_002] here.\n',
  ];
  const { text, summary } = await run(await open(), chunks);
  expect(text).toBe(
    'Not {{email:e_001}} here.\nWrite to {{email:e_002}}.\nNor {{email:e_003}} or {{email:e_004}} here.\n',
  );
  expect(await engine.restore(summary, text)).toBe(chunks.join(''));
});

it('hands out tokens atomically in a shared session', async () => {
  const { session_id } = await engine.transform({ input: 'ada@example.com', session_mode: 'stored' });
  const inputs = ['a', 'b', 'c'].map((name) => [1, 2, 3].map((n) => `Write to ${name}${n}@example.org now.\n`));
  const results = await Promise.all(inputs.map(async (chunks) => run(await open({ session_id }), chunks)));
  for (const [i, { text, summary }] of results.entries()) {
    expect(summary.session_id).toBe(session_id);
    expect(await engine.restore({ session_id }, text)).toBe(inputs[i].join(''));
  }
});

it('continues a sealed session under a new id, and lets its tokens pass', async () => {
  const first = await engine.transform({ input: 'ada@example.com', session_mode: 'sealed' });
  const { text, summary } = await run(await open({ session_state: first.session_state }), [
    '{{email:e_001}}, bo@example.org',
  ]);
  expect(summary.session_id).not.toBe(first.session_id);
  expect(await engine.restore(summary, text)).toBe('ada@example.com, bo@example.org');
});

it('refuses bad options before any text', async () => {
  await expect(open({ detectors: ['nope'] })).rejects.toMatchObject(refusal('INVALID_INPUT'));
  await expect(open({ ttl_seconds: 1e9 })).rejects.toMatchObject(refusal('INVALID_INPUT'));
});

it('bounds the lists of its summary, and counts everything', async () => {
  const { summary } = await run(await open(), ['Write to bo@example.org now.\n'.repeat(MAX_LISTED + 5)]);
  expect(summary).toMatchObject({ stats: { entities_detected: MAX_LISTED + 5 }, truncated: ['entities'] });
  expect(summary.entities).toHaveLength(MAX_LISTED);
});
