import { createPatternScan } from '.';
import { BUILTIN_ENTITIES } from '../entities/catalogue';

const scan = createPatternScan(BUILTIN_ENTITIES);

/** The text with every finding of one type between « and ». */
function marked(type, { text, key, country }) {
  return scan(text, { language: 'en', threshold: 0.5, key, country })
    .filter((finding) => finding.type === type)
    .sort((a, b) => b.start - a.start)
    .reduce(
      (result, { start, end }) => `${result.slice(0, start)}«${result.slice(start, end)}»${result.slice(end)}`,
      text,
    );
}

describe.each(BUILTIN_ENTITIES.filter(({ rules }) => rules.length > 0))('$name', ({ name, examples, nearMisses }) => {
  const samples = examples.map((example) => (typeof example === 'string' ? { text: example } : example));

  it('finds its examples', () => {
    expect(samples.length).toBeGreaterThan(0);
    expect(samples.filter(({ text }) => !text.includes('«'))).toEqual([]);
    const found = samples.map((sample) => marked(name, { ...sample, text: sample.text.replace(/[«»]/g, '') }));
    expect(found).toEqual(samples.map(({ text }) => text));
  });

  it('leaves its near misses', () => {
    expect(nearMisses.length).toBeGreaterThan(0);
    expect(nearMisses.map((sample) => marked(name, sample))).toEqual(nearMisses.map(({ text }) => text));
  });
});
