import fc from 'fast-check';
import { byPosition } from '../common/span';
import { sortByPosition } from './merge';

describe('sortByPosition', () => {
  it('gives the order of a stable sort, for few spans and for many', () => {
    const span = fc.record({ start: fc.nat(5), end: fc.nat(5), id: fc.nat() });
    fc.assert(
      fc.property(fc.array(span, { maxLength: 80, size: 'max' }), (spans) => {
        expect(sortByPosition([...spans])).toEqual(spans.toSorted(byPosition));
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});
