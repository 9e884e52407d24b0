import { refusal, sessionOf, useEngine } from '../support/engine';
import { CARD, CC1, EMAIL, OTHER_EMAIL, policyFile } from '../support/values';

const blocking = { entity_actions: { credit_card: 'block', email: 'allow' } };
const engine = useEngine({
  policies: {
    ...policyFile('blocking', { output_guard: blocking }),
    ...policyFile('watching', { output_guard: { ...blocking, mode: 'monitor' } }),
    ...policyFile('thorough', { output_guard: { detectors: ['*'], default_action: 'mask' } }),
  },
});

const OUTPUT = `😀 ${OTHER_EMAIL}, card 5555 5555 5555 4444`;
async function guarded(output, fields = {}, policy = undefined) {
  const transformed = await engine.transform({ input_json: { last_name: 'Zorblat', card: CARD, EMAIL }, policy });
  return engine.rehydrate({ ...sessionOf(transformed), output, ...fields });
}

describe('the output guard', () => {
  it('masks level 1 and warns of the rest, but not of what it restores', async () => {
    const { restored_text, guard } = await guarded(`${OUTPUT} or ${CC1}`);
    expect(restored_text).toBe(`😀 ${OTHER_EMAIL}, card [CREDIT_CARD] or ${CARD}`);
    expect(guard.triggers).toEqual([
      { type: 'email', action: 'warn', span: { start: 2, end: 16 } },
      { type: 'credit_card', action: 'mask', span: { start: 23, end: 42 } },
    ]);
  });

  it.each([
    ['to tool_payload', { output_channel: 'tool_payload' }, undefined],
    ['in monitor mode', {}, 'watching'],
  ])('only warns %s', async (_name, fields, policy) => {
    const response = await guarded(OUTPUT, fields, policy);
    expect(response.restored_text).toBe(OUTPUT);
    expect(response.guard.triggers.at(-1)).toMatchObject({ type: 'credit_card', action: 'warn' });
  });

  it.each([
    ['to log_safe', { output_channel: 'log_safe' }, undefined],
    ['where the policy asks', {}, 'thorough'],
  ])("runs every detector and masks the session's values too, %s", async (_name, fields, policy) => {
    const { restored_text } = await guarded(`${OUTPUT}, says zorblat`, fields, policy);
    expect(restored_text).toBe('😀 [EMAIL], card [CREDIT_CARD], says [PERSON]');
  });

  it('blocks, naming the type, and says nothing of what it allows', async () => {
    await expect(guarded(OUTPUT, {}, 'blocking')).rejects.toMatchObject(refusal('OUTPUT_BLOCKED', 'credit_card'));
    expect((await guarded(OTHER_EMAIL, {}, 'blocking')).guard.triggers).toEqual([]);
  });

  it('keeps JSON valid when it masks a number', async () => {
    const response = await guarded(undefined, { output_json: { card: 5555555555554444 } });
    expect(response).toMatchObject({
      restored_json: { card: '[CREDIT_CARD]' },
      guard: { triggers: [{ path: '/card' }] },
    });
  });
});
