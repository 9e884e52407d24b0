import { Tokenizer } from '@huggingface/tokenizers';
import fc from 'fast-check';
import { findNames, readLabels, verdictOf } from './find-names';
import { MAX_WORD_TOKENS, windowsOf, wordsOf } from './words';

const LABELS = ['O', 'B-PER', 'I-PER', 'B-LOC', 'B-MISC'];
const labels = readLabels({ ...LABELS });
/** Each token of the vocabulary, with the label that the stand-in for the network gives it. */
const TOKENS = {
  '[UNK]': 'O',
  Ada: 'B-PER',
  Love: 'I-PER',
  '##lace': 'O',
  '-': 'I-PER',
  Rome: 'B-LOC',
  Dutch: 'B-MISC',
};
const vocab = Object.fromEntries(Object.keys(TOKENS).map((token, id) => [token, id]));
const tokenizer = new Tokenizer(
  {
    ...{ added_tokens: [], normalizer: null, decoder: null, post_processor: null },
    pre_tokenizer: { type: 'BertPreTokenizer' },
    model: { type: 'WordPiece', vocab, unk_token: '[UNK]', continuing_subword_prefix: '##' },
  },
  {},
);
const model = {
  labels,
  windowTokens: 64,
  encode: (word) => tokenizer.encode(word).ids,
  classify: async (ids) =>
    Float32Array.from(ids.flatMap((id) => LABELS.map((label) => (label === Object.values(TOKENS)[id] ? 5 : 0)))),
};
const names = async (text, threshold = 0.5) =>
  (await findNames(model, text, threshold)).map(({ type, start, end }) => `${type} ${text.slice(start, end)}`);

describe('findNames', () => {
  it.each([
    ['😀 山田  Ada Lovelace, Dutch, in Rome', ['person Ada Lovelace', 'location Rome']],
    ['Ada Ada', ['person Ada', 'person Ada']],
    ['- Ada-Ada -', ['person Ada-Ada']],
    ['Ada\nLovelace', ['person Ada', 'person Lovelace']],
    ['', []],
  ])('reads %j', async (text, expected) => expect(await names(text)).toEqual(expected));

  it('keeps a name whole across windows', async () => {
    expect(await names('Ada Lovelace was here '.repeat(200))).toEqual(Array(200).fill('person Ada Lovelace'));
  });

  it('follows the threshold, but never takes every word', async () => {
    expect(await names('to Ada', 0.999)).toEqual([]);
    expect(await names('to Ada', 0)).toEqual(['person Ada']);
  });
});

it('labels each word once, in windows that fit', () => {
  const lengths = fc.array(fc.integer({ min: 1, max: MAX_WORD_TOKENS }), { maxLength: 200, size: 'max' });
  const property = fc.property(lengths, fc.integer({ min: 64, max: 128 }), (counts, size) => {
    const words = counts.map((count, i) => ({ start: i, end: i + 1, ids: Array(count).fill(0) }));
    const windows = [...windowsOf(words, size)];
    expect(windows.flatMap((window) => window.words.slice(window.from, window.to))).toEqual(words);
    for (const window of windows) expect(window.words.flatMap(({ ids }) => ids).length).toBeLessThanOrEqual(size);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it('gives context on both sides of a seam', () => {
  const [first, second] = windowsOf(wordsOf('a '.repeat(100), model.encode), 64);
  expect([first.words.length - first.to, second.from]).toEqual([8, 8]);
});

describe('labels', () => {
  it('are read in several schemes', () => {
    expect(readLabels({ ...['S_ORG', 'LOCATION', 'I-per', 'B-DATE'] }).map(({ type }) => type)).toEqual([
      'company',
      'location',
      'person',
      undefined,
    ]);
  });

  it('must hold a name', () => expect(() => readLabels({ 0: 'POSITIVE' })).toThrow('id2label'));

  it('add up to the confidence', () => {
    const verdict = verdictOf(Float32Array.from([0.2, 0.1, 0.3, 0.3, 0.1], Math.log), labels);
    expect(verdict).toEqual({ type: 'person', begins: false, confidence: expect.closeTo(0.7) });
  });
});
