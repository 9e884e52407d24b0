import { extendHash } from '../../common/text/words';
import { HashSet } from './hash-set';

describe('HashSet', () => {
  it('holds exactly what was added, through every growth', () => {
    const hashes = [0, ...Array.from({ length: 20_000 }, (_, i) => extendHash(i, 7))];
    const added = hashes.filter((_, i) => i % 2 === 0);
    const set = new HashSet();
    expect(set.has(0)).toBe(false);

    for (const hash of [...added, ...added]) set.add(hash);

    expect(hashes.filter((hash) => set.has(hash))).toEqual(added);
  });
});
