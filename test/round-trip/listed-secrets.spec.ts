import { UNRESTRICTED_CALLER } from '../../src/common/caller';
import { TransformStream } from '../../src/engine/streams/transform-stream';
import { useFiles } from '../support/files';

const BYTES = Array.from({ length: 64 }, (_, i) => (i * 101 + 12) % 256);
const WORDS = 'ridge cable vocal tennis hazard coil autumn club emerge pair column antique'.split(' ');
const armour = (edge) => `-----${edge} PRIVATE KEY-----`;
const LINES = [armour('BEGIN'), ''.padEnd(64, 'q7Rk2Wm9Xd4T'), 'Zp3Lx8Vb1w==', armour('END')];

const engine = useFiles();
const tokensFor = (list, type) => list.map(() => expect.stringMatching(`^\\{\\{${type}:\\w+\\}\\}$`));

async function streamed(text, chunkLength) {
  const { transformer } = engine.engine;
  const stream = await TransformStream.open(transformer, await transformer.begin(UNRESTRICTED_CALLER, {}));
  let safe = '';
  for (let at = 0; at < text.length; at += chunkLength) safe += await stream.push(text.slice(at, at + chunkLength));
  return safe + (await stream.end());
}

describe.each([
  ['solana_private_key', BYTES],
  ['solana_private_key', BYTES.slice(0, 32)],
  ['mnemonic', WORDS],
  ['private_key', LINES],
])('a %s as a JSON list %#', (type, list) => {
  const document = { retries: 12, seed: list, next: 'fine' };
  const text = JSON.stringify(document, null, 2);
  const safe = { ...document, seed: tokensFor(list, type) };

  it('is hidden in a text, and comes back exactly', async () => {
    const transformed = await engine.transform({ input: text });
    expect(JSON.parse(transformed.safe_text)).toEqual(safe);
    expect(await engine.restore(transformed)).toBe(text);
  });

  it('is hidden in input_json', async () => {
    expect(JSON.parse((await engine.transform({ input_json: document })).safe_text)).toEqual(safe);
  });

  it('is hidden in a file, also across two slices of its scan', async () => {
    const file = JSON.stringify([Array(995).fill(0), document]);
    const transformed = await engine.transformFile(file, { name: 'id.json' });
    expect(JSON.parse(transformed.bytes.toString())[1]).toEqual(safe);
    expect((await engine.rehydrateFile(transformed.bytes, transformed)).bytes.toString()).toBe(file);
  });

  it('is hidden in a file with comments', async () => {
    const file = text.replace('{', '{ // wallet');
    const transformed = await engine.transformFile(file, { name: 'id.jsonc' });
    expect(transformed.safe_text).not.toContain(String(list[2]));
    expect((await engine.rehydrateFile(transformed.bytes, transformed)).bytes.toString()).toBe(file);
  });

  it('is hidden in a stream', async () => {
    expect(JSON.parse(await streamed(text, 7))).toEqual(safe);
  });
});

it('leaves other lists alone', async () => {
  const input = JSON.stringify([BYTES.toSorted((a, b) => a - b), BYTES.slice(0, 32), ['cable', 'column', 'pair']]);
  expect((await engine.transform({ input })).safe_text).toBe(input);
});

it('does not look for one item elsewhere', async () => {
  const note = 'Error code 12: the key cable is loose.';
  const { safe_text } = await engine.transform({ input_json: { note, bytes: BYTES, words: WORDS } });
  expect(JSON.parse(safe_text).note).toBe(note);
});

it('does not cut a long stream inside such a list', async () => {
  // The first cut falls about 31,800 characters in.
  const text = JSON.stringify({ before: '-'.repeat(31_650), bytes: BYTES, after: '-'.repeat(20_000) });
  expect(JSON.parse(await streamed(text, 64)).bytes).toEqual(tokensFor(BYTES, 'solana_private_key'));
});
