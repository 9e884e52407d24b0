import fc from 'fast-check';

const { FUZZ_RUNS, FUZZ_SEED = '10' } = process.env;

/** A quick, seeded test of a property. `FUZZ_RUNS` replaces its number of runs, and `FUZZ_SEED` its seed. */
export function fuzz(name: string, runs: number, arbitrary, check) {
  const numRuns = Number(FUZZ_RUNS ?? runs);
  // The time-out turns a hang into a failure that shows its input.
  const options = { numRuns, seed: Number(FUZZ_SEED), timeout: 30_000, includeErrorInReport: true };
  it(name, () => fc.assert(fc.asyncProperty(arbitrary, check), options), 60_000 + 100 * numRuns);
}

export const oneOf = <T>(items: readonly T[]) => fc.constantFrom(...items);

export const soupOf = (part, maxLength: number) =>
  fc.array(part, { maxLength, size: 'max' }).map((parts) => parts.join(''));

const place = fc.noBias(fc.nat(100_000));

/** The text after up to `most` edits. Each drops a few characters, and puts in an `insert` or a copy of other ones. */
export function damaged(text, insert, most = 3) {
  const edit = fc.record({
    at: place,
    drop: oneOf([0, 0, 1, 1, 2, 8]),
    put: fc.oneof(insert, fc.constant(''), fc.tuple(place, fc.nat(40))),
  });
  return fc.tuple(text, fc.array(edit, { maxLength: most })).map(([whole, edits]) =>
    edits.reduce((now, { at, drop, put }) => {
      const start = at % (now.length + 1);
      const added = typeof put === 'string' ? put : now.slice(put[0] % (now.length + 1)).slice(0, put[1]);
      return now.slice(0, start) + added + now.slice(start + drop);
    }, whole),
  );
}

/** The sizes of the chunks, which are used in turn. */
export const chunkSizes = fc.array(fc.oneof(oneOf([1, 2, 3]), fc.integer({ min: 1, max: 120 })), { minLength: 1 });

export function cut(whole: string | Buffer, sizes: number[]) {
  const chunks = [];
  for (let at = 0; at < whole.length; at += chunks.at(-1).length) {
    chunks.push(whole.slice(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

/** A refusal as data. Any other error is a crash, and stays one. */
export function asRefusal(error) {
  if (error.name !== 'CoatcheckError' || error.status === 500) throw error;
  return { refused: error.message };
}
