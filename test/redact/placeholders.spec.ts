import fc from 'fast-check';
import { awkwardJsonText, awkwardText } from '../support/awkward-text';
import { useServer } from '../support/server';
import { EMAIL, NAME, OTHER_EMAIL, PHONE, policyFile, SSN } from '../support/values';
import { dialectOn, failure } from './support';

const server = useServer({
  policies: {
    ...policyFile('unguarded', { output_guard: { enabled: false } }),
    ...policyFile('by-language', {
      rules: [{ entity_type: 'ssn', conditions: [{ when: { language: 'de' }, action: 'hard_mask' }] }],
    }),
  },
});
const { redact, tryRedact, restore, stream } = dialectOn(server);
const BOTH = `${EMAIL} or ${OTHER_EMAIL}`;

describe('a placeholder', () => {
  it.each([
    ['<{TYPE}>{HASH}</{TYPE}>', /^<EMAIL>[\da-f]{12}<\/EMAIL> or <EMAIL>[\da-f]{12}<\/EMAIL> or <PHONE>/],
    ['{TYPE}_{N}', /^EMAIL_1 or EMAIL_2 or PHONE_1$/],
    ['[PII {N}]', /^\[PII 1] or \[PII 2] or \[PII 3]$/],
    ['$&({N}.{type})*', /^\$&\(1\.\{type}\)\* or /],
    ['{{{TYPE}_{N}}}', /^\{\{EMAIL_1}} or /],
  ])('can be %s', async (placeholder, expected) => {
    const reply = await redact(`${BOTH} or ${PHONE}`, { placeholder });
    expect(reply.text).toMatch(expected);
    expect(await restore(reply)).toMatchObject({ text: `${BOTH} or ${PHONE}`, replaced: 3, unknown: [] });
  });

  it('has a hash that is keyed per session, so that separate stateless calls cannot mix people up', async () => {
    const options = { placeholder: '[{TYPE}_{HASH}]', session: 'stateless' };
    const [first, second] = [await redact(EMAIL, options), await redact(EMAIL, options)];
    expect(await restore(second, first.text)).toMatchObject({ text: first.text, unknown: [first.text] });
    expect((await redact(EMAIL, { ...options, session: first.rehydration_key })).text).toBe(first.text);
  });

  it('restores none of several values that it stands for', async () => {
    const first = await redact(`${EMAIL}, ${PHONE}`, { placeholder: '[{TYPE}]' });
    expect((await restore(first)).text).toBe(`${EMAIL}, ${PHONE}`);
    await redact(OTHER_EMAIL, { placeholder: '[{TYPE}]', session: first.session });
    expect(await restore(first)).toMatchObject({ text: `[EMAIL], ${PHONE}`, unknown: ['[EMAIL]'] });
    expect((await restore(await redact(BOTH, { placeholder: '***' }))).text).toBe('*** or ***');
  });

  it('restores nothing once a mask looks the same', async () => {
    const first = await redact(`SSN ${SSN}`, { policy: 'by-language', placeholder: '[{TYPE}]' });
    const second = await redact('SSN 545-71-2203', { session: first.session, locale: 'de' });
    expect((await restore(second)).text).toBe('SSN [SSN]');
  });

  it('does not take 1 for the start of 12', async () => {
    const reply = await redact(EMAIL, { placeholder: '{TYPE}_{N}' });
    expect(await restore(reply, 'EMAIL_12')).toMatchObject({ text: 'EMAIL_12', unknown: ['EMAIL_12'] });
  });

  it('is refused where it could not be told from the text beside it', async () => {
    const reply = await tryRedact(`EMAIL_${SSN} (SSN)`, { placeholder: '{TYPE}_{N}' });
    expect(reply).toMatchObject(failure(400, 'invalid_request', 'placeholder'));
  });

  it('is no way past detection', async () => {
    expect((await redact(`SSN ${SSN}`, { placeholder: '{TYPE} {N}' })).text).toBe('SSN SSN 1');
  });
});

describe('text in the shape of a placeholder', () => {
  it('is skipped by the numbering, in this call and later ones', async () => {
    const first = await redact([`Ask ${NAME}`, '[PERSON_1] wrote [EMAIL_1]']);
    expect(first.text).toEqual(['Ask [PERSON_2]', '[PERSON_1] wrote [EMAIL_1]']);
    expect((await redact(EMAIL, { session: first.session })).text).toBe('[EMAIL_2]');
    expect((await restore(first, first.text.join())).text).toBe(`Ask ${NAME},[PERSON_1] wrote [EMAIL_1]`);
  });

  it.each([
    ['<EMAIL_1>', '<{TYPE}_{N}>'],
    ['item 1, item 2', 'item {N}'],
    ['[EMAIL]', '[{TYPE}]'],
    ['[EMAIL_1]', '{TYPE}_{N}'],
  ])('such as %s gets no meaning from a later %s', async (typed, placeholder) => {
    const first = await redact(typed);
    const second = await redact(EMAIL, { session: first.session, placeholder });
    expect((await restore(first)).text).toBe(typed);
    expect((await restore(second)).text).toBe(placeholder.includes('{N}') ? EMAIL : '[EMAIL]');
  });

  it("passes through if it is the session's own, and a value keeps its first placeholder", async () => {
    const { session } = await redact(EMAIL);
    const second = await redact(`password: [EMAIL_1] and ${BOTH}`, { session, placeholder: '<{TYPE}_{N}>' });
    expect(second.text).toBe('password: [EMAIL_1] and [EMAIL_1] or <EMAIL_2>');
    expect((await restore(second)).text).toBe(`password: ${EMAIL} and ${BOTH}`);
  });
});

describe('any text', () => {
  const lookalike = fc.constantFrom('[PERSON_1]', '[EMAIL_1]', '[EMAIL_', '2]', '<EMAIL_1>', '[CARD_01]', '[PII 1]');
  const anyText = fc.oneof(
    fc.array(fc.oneof(awkwardText, lookalike), { maxLength: 4 }).map((parts) => parts.join('')),
    awkwardJsonText,
  );
  const placeholder = fc.constantFrom(undefined, '<{TYPE}_{N}>', '[PII {N}]', '<{TYPE}>{HASH}</{TYPE}>');
  const session = fc.constantFrom(undefined, 'stateless');

  it('comes back exactly', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(anyText, { maxLength: 2 }),
        fc.record({ placeholder, session }),
        async (texts, more) => {
          const reply = await redact(texts, { ...more, policy: 'unguarded' });
          for (const [i, text] of texts.entries()) expect((await restore(reply, reply.text[i])).text).toBe(text);
        },
      ),
      { seed: 6, numRuns: 250 },
    ));

  it('streams to what it redacts to as a whole', () =>
    fc.assert(
      fc.asyncProperty(anyText, fc.integer({ min: 1, max: 20 }), async (text, size) => {
        const chunks = text.match(new RegExp(`.{1,${size}}`, 'gs')) ?? [];
        const sent = (await stream(chunks)).slice(1, -1).map(([, data]) => data.text);
        expect([sent.length, sent.join('')]).toEqual([chunks.length, (await redact(text)).text]);
      }),
      { seed: 6, numRuns: 60 },
    ));
});
