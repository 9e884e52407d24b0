import fc from 'fast-check';
import { noise } from '../support/awkward-text';
import { createTestEngine, sessionOf, useEngine } from '../support/engine';
import { E1, E2 } from '../support/values';

const call = fc.record({
  from: fc.nat(),
  node: fc.constantFrom(0, 0, 0, 1),
  byId: fc.boolean(),
  mode: fc.constantFrom(undefined, undefined, 'both', 'sealed', 'stored'),
  people: fc.array(fc.nat(7), { minLength: 1, maxLength: 3 }),
  noise,
  typed: fc.constantFrom('', '{{email:e_002}}', '[EMAIL:E_003]'),
});
const rounds = fc.array(fc.array(call, { minLength: 1, maxLength: 5 }), { minLength: 2, maxLength: 4 });

const REFUSALS = ['GUARDAI_SESSION_EXPIRED', 'GUARDAI_RATE_LIMITED'];
const orRefused = (promise) =>
  promise.catch((error) => {
    if (!REFUSALS.includes(error.code)) throw error;
  });

/** Extends any earlier answer, and gives the new one with the values of all tokens on the way to it. */
async function extend(nodes, answers, { from, node, byId, mode, people, noise, typed }) {
  const parent = answers[from % answers.length];
  const session = parent && (byId ? { session_id: parent.response.session_id } : sessionOf(parent.response));
  const input = `${people.map((n) => `user${n}@example.com`).join(' , ')} ${typed} ${noise}`;
  const response = await orRefused(
    nodes[node].transform({ input, ...session, session_mode: mode, span_unit: 'utf16' }),
  );
  if (!response) return [];
  const own = response.entities.filter(({ token }) => token);
  const values = [
    ...(parent?.values ?? []),
    ...own.map(({ token, span }) => [token, input.slice(span.start, span.end)]),
  ];
  return [{ response, values }];
}

describe.each([
  ['room for every session', {}],
  ['stores that keep dropping sessions', { session_store_bytes: 9000 }],
  ['sessions that outgrow their blobs', { session_state_bytes: 520 }],
])('promise 3, never the wrong person, on two nodes with %s', (_name, limits) => {
  const nodes = [useEngine({ limits }), useEngine({ limits })];

  it('gives each token its own value, whatever the order, mode and concurrency of calls', async () => {
    let checked = 0;
    const property = fc.asyncProperty(rounds, async (calls) => {
      const answers = [];
      for (const round of calls) {
        answers.push(...(await Promise.all(round.map((each) => extend(nodes, answers, each)))).flat());
      }
      for (const { response, values } of answers) {
        const { session_id, session_state } = response;
        const output = values.map(([token]) => token).join('|');
        const expected = values.map(([, value]) => value).join('|');
        if (session_state) expect(await nodes[1].restore(response, output)).toBe(expected);
        for (const node of nodes) {
          const restored = await orRefused(node.restore({ session_id }, output));
          if (restored !== undefined) expect(restored).toBe(expected);
        }
        checked++;
      }
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
    expect(checked).toBeGreaterThan(100);
  });
});

describe('parallel calls', () => {
  const addresses = Array.from({ length: 50 }, (_, i) => `caller${i}@example.com`);
  let engine;
  beforeAll(() => (engine = createTestEngine()));
  afterAll(() => engine.close());

  it('keeps separate conversations apart', async () => {
    const transformed = await Promise.all(addresses.map((input) => engine.transform({ input })));
    const restored = await Promise.all(transformed.map((each) => engine.restore(each, `${E1} ${E2}`)));
    expect(restored).toEqual(addresses.map((address) => `${address} ${E2}`));
  });

  it.each(['stored', 'both'])('loses no value of a %s session, and gives no two one token', async (session_mode) => {
    const first = await engine.transform({ input: '', session_mode });
    const turns = await Promise.all(addresses.map((input) => engine.transform({ input, ...sessionOf(first) })));
    const output = turns.map(({ safe_text }) => safe_text).join(' ');
    expect(await engine.restore({ session_id: first.session_id }, output)).toBe(addresses.join(' '));
  });
});
