import { Crf } from './crf';

describe('Crf', () => {
  it('gives the probabilities that a sum over every path gives', () => {
    const transitions = Float32Array.from({ length: 64 }, (_, i) => Math.sin(i * 7));
    const scores = Float32Array.from({ length: 32 }, (_, i) => 3 * Math.cos(i * 5));
    const expected = new Array(24).fill(0);
    let total = 0;
    for (let path = 0; path < 8 ** 3; path++) {
      const tags = [0, path & 7, (path >> 3) & 7, path >> 6, 0];
      let score = transitions[tags[3] * 8];
      for (let i = 1; i <= 3; i++) score += transitions[tags[i - 1] * 8 + tags[i]] + scores[i * 8 + tags[i]];
      for (let i = 1; i <= 3; i++) expected[(i - 1) * 8 + tags[i]] += Math.exp(score);
      total += Math.exp(score);
    }

    new Crf(transitions, 4).toProbabilities(scores, 1, 4);

    expected.forEach((weight, i) => expect(scores[8 + i]).toBeCloseTo(weight / total, 5));
  });
});
