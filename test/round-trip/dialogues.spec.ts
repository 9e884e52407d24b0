import { useEngine } from '../support/engine';

const engine = useEngine();

describe('an answer in a chat', () => {
  const answerTo = async (question, content) => {
    const input_messages = [
      { role: 'assistant', content: question },
      { role: 'user', content },
    ];
    return (await engine.transform({ input_messages })).safe_messages[1].content;
  };

  it('is what the message before it asked for', async () => {
    const question = 'Happy to help! Could you confirm your **date of birth** and zip code? Then I can look it up.';
    expect(await answerTo(question, 'sure, 03/05/1982, 60614')).toBe(
      'sure, {{date_of_birth:dob_001}}, {{postal_code:pc_001}}',
    );
  });

  it('may be a content part', async () => {
    expect(await answerTo('Please enter your PIN.', [{ type: 'text', text: '4821' }])).toEqual([
      { type: 'text', text: '{{pin:pin_001}}' },
    ]);
  });

  it('stays after a question about something else', async () => {
    expect(await answerTo('When did the parcel arrive?', '03/05/2024')).toBe('03/05/2024');
  });
});

describe('a number that is read out', () => {
  const CARD = 'four two '.repeat(8).trim();

  it('is another spelling of the same number in figures', async () => {
    const { entity_context } = await engine.transform({ input: `4242 4242 4242 4242, I repeat: ${CARD}` });
    expect(entity_context[1]).toMatchObject({ type: 'credit_card', same_as: '{{credit_card:cc_001}}' });
  });

  it.each([
    ['full', CARD],
    ['formatted', '4242 4242 4242 4242'],
    ['partial', '************4242'],
  ])('restores as %s', async (restore_mode, restored) => {
    const { safe_text: output, session_id } = await engine.transform({ input: CARD });
    expect((await engine.rehydrate({ output, session_id, restore_mode })).restored_text).toBe(restored);
  });
});

it('formats no card number that came partly masked', async () => {
  const { session_id } = await engine.transform({ input_json: { cardNumber: 'XXXX XXXX XXXX 4242' } });
  const request = { output: '{{credit_card:cc_001}}', session_id, restore_mode: 'formatted' };
  expect((await engine.rehydrate(request)).restored_text).toBe('XXXX XXXX XXXX 4242');
});
