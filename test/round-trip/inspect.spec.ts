import { useEngine } from '../support/engine';
import { CARD, EMAIL, NAME, SSN } from '../support/values';

const engine = useEngine();
const input = `😀 Contact ${NAME} at ${EMAIL}, card ${CARD}, SSN ${SSN}`;
const typesFound = async (fields) => (await engine.detect({ input, ...fields })).entities.map(({ type }) => type);

describe('detect', () => {
  it('lists values with their spans', async () => {
    const { entities, stats } = await engine.detect({ input });
    expect(entities.map(({ value }) => value)).toEqual([NAME, EMAIL, CARD, SSN]);
    for (const { value, span } of entities) expect([...input].slice(span.start, span.end).join('')).toBe(value);
    expect(stats.detectors_used).toEqual(['builtin-regex', 'builtin-ner']);
  });

  it.each(['secrets-only', 'strict-pii'])('lists them whatever %s would do', async (policy) => {
    expect(await typesFound({ policy })).toEqual(['person', 'email', 'credit_card', 'ssn']);
  });

  it('narrows by type, alias and category', async () => {
    expect(await typesFound({ entity_types: ['CARD', 'contact'] })).toEqual(['email', 'credit_card']);
  });

  it('leaves out what is below the threshold', async () => {
    const confidences = (await engine.detect({ input })).entities.map(({ confidence }) => confidence);
    expect((await typesFound({ threshold: Math.min(...confidences) + 0.006 })).length).toBeLessThan(confidences.length);
  });
});

describe('evaluate-policy', () => {
  it('names the rule behind each decision', async () => {
    const entities = [{ type: 'SSN', value: SSN }, { type: 'person' }];
    expect(await engine.evaluate({ policy: 'strict-pii', entities })).toMatchObject({
      policy_version: '1.0.0',
      decisions: [
        { entity_type: 'ssn', action: 'block', protection_level: 1, rule_matched: 'strict-pii/ssn' },
        { entity_type: 'person', action: 'hard_mask', protection_level: 1, restore_mode: 'none' },
      ],
    });
  });

  it('detects first when given input, and answers for a channel', async () => {
    const { decisions } = await engine.evaluate({ input, output_channel: 'export' });
    expect(decisions.map(({ restore_mode }) => restore_mode)).toEqual(['full', 'full', 'partial', 'partial']);
  });

  it('tells a public URL from a personal one', async () => {
    const entities = ['https://example.com/docs', `https://example.com/?to=${EMAIL}`].map((value) => ({
      type: 'url',
      value,
    }));
    expect((await engine.evaluate({ entities })).decisions).toMatchObject([
      { action: 'allow' },
      { action: 'tokenize' },
    ]);
  });
});
