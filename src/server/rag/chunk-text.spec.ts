import fc from 'fast-check';
import { chunkText, MAX_CHUNK_LENGTH } from './chunk-text';

const chunksOf = (text) => chunkText(text).map(({ start, end }) => text.slice(start, end));
const sentences = (count) => Array.from({ length: count }, (_, i) => `Sentence number ${i} is here.`);

describe('chunkText', () => {
  it('gives a short text whole, and nothing for a blank one', () => {
    expect(chunksOf('\n Hello there. \n')).toEqual(['Hello there.']);
    expect(chunksOf(' \n'.repeat(2000))).toEqual([]);
    expect(chunksOf('')).toEqual([]);
  });

  it.each(['\n\n', '\r\n\r\n'])('prefers a paragraph end %j to a later sentence end', (gap) => {
    const paragraph = sentences(25).join(' ');
    expect(chunksOf(paragraph + gap + paragraph)[0]).toBe(paragraph);
  });

  it('cuts and overlaps at sentence ends, rather than where lines are wrapped', () => {
    const chunks = chunksOf(sentences(100).join(' ').replaceAll(' is ', '\nis '));
    expect(chunks).toHaveLength(4);
    for (const chunk of chunks) expect(chunk).toMatch(/^Sentence.*here\.$/s);
    expect(chunks[0]).toContain(chunks[1].slice(0, 100));
  });

  it.each([
    ['lines', 'one row of a table\n', /^one.*table$/s],
    ['words', 'word ', /^word.*word$/],
    ['Japanese sentences', '今日は「晴れ」です。', /^今日.*です。$/],
  ])('cuts between %s', (_, unit, whole) => {
    const chunks = chunksOf(unit.repeat(500));
    expect(chunks.length).toBeGreaterThan(2);
    for (const chunk of chunks) expect(chunk).toMatch(whole);
  });

  it('covers any text in order, and keeps tokens, masks and characters whole', () => {
    const whole = ['{{person:p_001}}', '[CREDIT_CARD]', `{{${'long_'.repeat(20)}:x_001}}`, '😀', 'e\u0301'];
    const unit = fc.constantFrom(...whole, 'a', '漢', '。', 'word ', 'End. ', ' ', '\n', '\r\n', '{', '[');
    const run = fc.tuple(unit, fc.constantFrom(1, 1, 3, 20, 150, 450, 1100)).map(([text, count]) => text.repeat(count));
    const property = fc.property(fc.array(run, { maxLength: 12, size: 'max' }), (runs) => {
      const text = runs.join('');
      const inside = new Set();
      for (const part of whole) {
        for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) {
          for (let i = 1; i < part.length; i++) inside.add(at + i);
        }
      }
      let last = { start: -1, end: 0 };
      for (const chunk of chunkText(text)) {
        const { start, end } = chunk;
        expect({
          advances: start > last.start && end > last.end,
          fits: end > start && end - start <= MAX_CHUNK_LENGTH,
          skipped: text.slice(last.end, start).trim(),
          cutsInside: inside.has(start) || inside.has(end),
        }).toEqual({ advances: true, fits: true, skipped: '', cutsInside: false });
        last = chunk;
      }
      expect(text.slice(last.end).trim()).toBe('');
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
  });
});
