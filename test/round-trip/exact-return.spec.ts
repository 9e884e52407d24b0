import fc from 'fast-check';
import { awkwardJson, awkwardJsonText, awkwardMessages, awkwardText, noise } from '../support/awkward-text';
import { detectorsFinding } from '../support/detectors';
import { refusal, sessionOf, useEngine } from '../support/engine';
import { CARD, EMAIL, NAME, policyFile } from '../support/values';

const check = (arbitrary, numRuns, test) => fc.assert(fc.asyncProperty(arbitrary, test), { seed: 21, numRuns });

const options = { policies: policyFile('unguarded', { output_guard: { enabled: false } }), defaultPolicy: 'unguarded' };

describe.each([
  ['the built-in detectors', undefined, 7000],
  // Real values hold few odd characters, but a password or a custom type can hold any.
  ['a detector that hides any characters', detectorsFinding({ person: /(?<=«)[^»]+/g, order: /7.{0,9}/gs }), 3000],
])('promise 4, exact return, with %s', (_name, detectors, runs) => {
  const engine = useEngine({ ...options, detectors });

  const comesBack = async (input) => {
    const transformed = await engine.transform({ input });
    const restored = await engine.restore(transformed);
    // Thousands of expectations are slow, so only a difference reaches one.
    if (restored !== input) expect(restored).toBe(input);
    return transformed.safe_text !== input;
  };

  it(`gives back ${runs} awkward texts, a good share of which had something hidden`, async () => {
    let changed = 0;
    await check(awkwardText, runs, async (input) => void (changed += Number(await comesBack(input))));
    expect(changed).toBeGreaterThan(runs / 4);
  });

  it('gives back JSON text with its own escapes and layout', () =>
    check(awkwardJsonText, 400, async (input) => void (await comesBack(input))));

  it.each([
    ['input_json', 'safe_json', awkwardJson],
    ['input_messages', 'safe_messages', awkwardMessages],
  ])('gives back %s', (field, safeField, arbitrary) =>
    check(arbitrary, 300, async (value) => {
      const transformed = await engine.transform({ [field]: value });
      const { restored_json } = await engine.rehydrate({
        ...sessionOf(transformed),
        output_json: transformed[safeField],
      });
      expect(JSON.stringify(restored_json)).toBe(JSON.stringify(value));
    }),
  );

  it('gives back every turn of a conversation, unless it held an id that the session had issued', () =>
    check(fc.tuple(awkwardText, noise, noise), 300, async ([first, before, after]) => {
      const one = await engine.transform({ input: first });
      const input = `${before}«${NAME}» ${EMAIL}${after}`;
      const two = await engine.transform({ input, ...sessionOf(one) });
      expect([await engine.restore(two, one.safe_text), await engine.restore(two)]).toEqual([first, input]);
    }));
});

describe('a text at the size limit', () => {
  const input = 'ab@cd.de '.repeat(10);
  const engine = useEngine({ limits: { text_bytes: input.length } });

  it('comes back although its tokens are longer than its values', async () => {
    const transformed = await engine.transform({ input });
    expect(transformed.safe_text.length).toBeGreaterThan(input.length);
    expect(await engine.restore(transformed)).toBe(input);
    const longer = engine.restore(transformed, `${input}.`);
    await expect(longer).rejects.toMatchObject(refusal('PAYLOAD_TOO_LARGE', 'text_bytes'));
  });
});

describe('what a policy removes', () => {
  const engine = useEngine(options);

  it('never comes back', () =>
    check(fc.tuple(noise, noise, fc.constantFrom('abstract', 'hard_mask', 'block')), 300, async ([a, b, action]) => {
      const input = `${a} Mail ${EMAIL} about card ${CARD} today. ${b}`;
      const transformed = await engine.transform({ input, protection_overrides: { '*': action } });
      const guesses = `${transformed.safe_text} {{email:e_001}} {{credit_card:cc_001}}`;
      expect(await engine.restore(transformed, guesses)).not.toMatch(/ada@|4111/);
    }));
});
