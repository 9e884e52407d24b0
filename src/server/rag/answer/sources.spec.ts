import { citedBy, numberedSources, withinBudget } from './sources';

const chunksOf = (...texts) =>
  texts.map((safe_text, i) => ({ document_id: 'd', chunk_id: `c${i + 1}`, safe_text, score: 1, metadata: {} }));

describe('a budget', () => {
  it.each([
    'Ask {{person:p_001}} or {{person:p_002}} about the refund.',
    '{{person:p_001}}{{email:e_001}},{{phone:ph_001}}',
    '请联系{{person:p_001}}😀😀或者{{person:p_002}}。',
  ])('never cuts a token or a character of %s', (text) => {
    const seen = new Set();
    for (let budget = 1; budget < 60; budget++) {
      const kept = withinBudget(chunksOf(text, 'Second.'), budget);
      const first = kept[0]?.safe_text ?? '';
      expect(numberedSources(kept).length).toBeLessThanOrEqual(budget * 4);
      expect(text.startsWith(first)).toBe(true);
      expect(first.replace(/\{\{\w+:\w+\}\}/g, '')).not.toMatch(/[{}]|\p{Surrogate}/u);
      seen.add(kept.length === 1 && first !== text ? 'cut' : kept.length);
    }
    expect([...seen]).toEqual([0, 'cut', 1, 2]);
  });

  it('drops a later chunk whole', () => {
    const chunks = chunksOf('Short.', 'long '.repeat(100), 'Tiny.');
    expect(numberedSources(withinBudget(chunks, 20))).toBe('[1] Short.');
  });
});

it.each([
  ['So it is [2].', 'c2'],
  ['[3][1], and again [3]', 'c1 c3'],
  ['See [1, 4].', 'c1 c4'],
  ['See [2-4].', 'c2 c3 c4'],
  ['See [Source 2] and 【4】.', 'c2 c4'],
  ['On [2024-01-02] it broke [3].', 'c3'],
  ['No source [9] or [0].', 'c1 c2 c3 c4'],
  ['Nothing is cited.', 'c1 c2 c3 c4'],
])('reads the citations of %j', (reply, ids) => {
  expect(citedBy(reply, chunksOf('a', 'b', 'c', 'd')).map(({ chunk_id }) => chunk_id)).toEqual(ids.split(' '));
});
