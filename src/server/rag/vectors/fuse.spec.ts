import { fuseRankings } from './fuse';

const order = (...args) => fuseRankings(...args).map(({ id }) => id);

describe('fuseRankings', () => {
  it('keeps the order of a single ranking', () => {
    expect(order([[3, 1, 2], []])).toEqual([3, 1, 2]);
  });

  it('puts first what both rank high, and lets the lexical ranking win a tie', () => {
    expect(
      order([
        [9, 2],
        [1, 2],
      ]),
    ).toEqual([2, 9, 1]);
  });

  it('keeps the best chunk of one ranking above those that are far down both', () => {
    const others = Array.from({ length: 50 }, (_, i) => i + 1);
    expect(order([others, [99, ...others]]).slice(0, 5)).toContain(99);
  });

  it('scores below 1, so that a bonus of 1 outranks any chunk without it', () => {
    expect(fuseRankings([[1], [1], [1]])[0].score).toBeLessThan(1);
  });
});
