import { cutEvery, useProxy } from '../support/mock-llm';
import { AWKWARD, AWKWARD_TOKEN, BOTH, EMAIL, FORMATS, POLICIES, TOKEN } from './format-clients';
import { byCharacter } from './openai-replies';

const proxy = useProxy({}, { policies: POLICIES });
const user = (content) => ({ role: 'user', content });
const send = (input, name = 'send') => ({ name, args: JSON.stringify(input) });

describe.each(FORMATS)('$name', (format) => {
  const say = (turn, cut = byCharacter) => {
    proxy.mock.answer = ({ body }) =>
      body.stream ? { pieces: [format.events(turn, cut).join('')] } : { json: format.whole(turn) };
  };
  const ask = (content, streams) => format.ask(proxy, [user(content)], streams);

  it('restores a reply that is cut at any position', async () => {
    const turn = { text: `Grüß ${TOKEN}!`, calls: [send({ to: `"${AWKWARD_TOKEN}` })] };
    const expected = { text: `Grüß ${EMAIL}!`, deltas: `Grüß ${EMAIL}!`, calls: [{ input: { to: `"${AWKWARD}` } }] };
    for (let at = 1; at < turn.calls[0].args.length; at++) {
      say(turn, (text) => [text.slice(0, at), text.slice(at)]);
      expect(await ask(BOTH, true)).toMatchObject(expected);
    }
    proxy.mock.answer = () => ({ pieces: cutEvery(format.events(turn, (text) => [text]).join(''), 1) });
    expect(await ask(BOTH, true)).toMatchObject(expected);
  });

  it('gives the beginning of a token at the end of a reply once, unchanged', async () => {
    say({ text: 'use {{ema' });
    expect(await ask(EMAIL, true)).toMatchObject({ text: 'use {{ema', deltas: 'use {{ema' });
  });

  it.each([
    ['without its closing event', (events) => events.slice(0, 14)],
    ['before it has begun', () => [': nothing\n\n']],
  ])('fails when a stream ends %s', async (_, shorten) => {
    proxy.mock.answer = () => ({ pieces: shorten(format.events({ text: `Hi ${TOKEN}` }, byCharacter)) });
    await expect(ask(EMAIL, true)).rejects.toThrow('before the reply was complete');
  });

  it('streams structured output as it comes', async () => {
    const text = JSON.stringify({ note: `see ${TOKEN} ${'and more words '.repeat(20)}`, n: 1 });
    proxy.mock.answer = () => ({ pieces: [format.events({ text }, byCharacter).slice(0, 200).join('')] });
    const body = { stream: true, [format.historyField]: [user(BOTH)] };
    const { text: received } = await proxy.server.call('POST', format.path, { body });
    expect(received).toContain(EMAIL);
  });

  it('releases nothing that it held when a stream breaks', async () => {
    proxy.mock.answer = () => ({ pieces: format.events({ text: `Hi ${TOKEN}` }, byCharacter).slice(0, 14) });
    const body = { stream: true, [format.historyField]: [user(EMAIL)] };
    const { text: received } = await proxy.server.call('POST', format.path, { body });
    expect(received).toContain('GUARDAI_UPSTREAM_FAILED');
    expect(received).not.toMatch(/\{\{|email/);
  });

  describe.each([
    ['whole', false],
    ['streamed', true],
  ])('%s', (_, streams) => {
    it('keeps structured output valid', async () => {
      say({ text: JSON.stringify({ note: `see ${AWKWARD_TOKEN}`, n: 1 }) });
      const { text, deltas = text } = await ask(BOTH, streams);
      expect(JSON.parse(text)).toEqual({ note: `see ${AWKWARD}`, n: 1 });
      expect(deltas).toBe(text);
    });

    it('gives values only to the tools that may have them', async () => {
      say({ calls: [send({ to: TOKEN }, 'web_fetch'), send({ to: TOKEN })] });
      const { calls } = await ask(EMAIL, streams);
      expect(calls[0].input.to).not.toContain('ada');
      expect(calls[1].input).toEqual({ to: EMAIL });
    });

    it('keeps values from the model and history the same for ten turns', async () => {
      const CARD = '4111 1111 1111 1111';
      const LATE = 'zq7-harbor-91x';
      const [ADA, BO] = [TOKEN, '{{email:e_002}}'];
      const script = [
        [
          `I am Nora Quill, ${EMAIL}. The label says ${LATE}.`,
          { text: 'Hello {{person:p_001}}.' },
          'Hello Nora Quill.',
        ],
        [
          `Write to bo@example.org, then ${EMAIL}.`,
          { text: 'To {{EMAIL:E_002}}.', calls: [send({ to: BO, cc: 'Tom Baker' })] },
          'To bo@example.org.',
        ],
        ['{"id":"cy@example.org","name":"Lena Fischer"}', { text: 'Ask Dr. Martin Webb.' }, 'Ask Dr. Martin Webb.'],
        [
          `Charge my card ${CARD}.`,
          { text: 'Card {{credit_card:cc_001}}.' },
          expect.stringMatching(/^Card [^4{]+1111\.$/),
        ],
        [`My password is ${LATE}`, { text: 'Noted.' }, 'Noted.'],
        [BOTH, { calls: [send({ to: ADA, note: '{{password:pw_002}}', phone: 4155550123 })] }, ''],
        [`Filed for ${EMAIL}.`, { text: `Filed for ${ADA}.` }, `Filed for ${EMAIL}.`],
        ['Call +49 30 901820.', { text: 'Calling {{phone:ph_001}}.' }, 'Calling +49 30 901820.'],
        [`Nora Quill again, with ${LATE}.`, { text: 'Yes.' }, 'Yes.'],
        ['Who got it?', { text: `${BO} and ${ADA}` }, `bo@example.org and ${EMAIL}`],
      ];
      const history = [];
      let calls = [];
      for (const [said, turn, shown] of script) {
        history.push(calls[0] ? format.result(calls[0].id, said) : user(said));
        say(turn);
        const reply = await format.ask(proxy, history, streams);
        expect(reply.text).toEqual(shown);
        ({ calls } = reply);
      }

      const sent = proxy.mock.requests.map(({ body }) => JSON.stringify(body[format.historyField]).slice(0, -1));
      sent.slice(1).forEach((text, i) => expect(text.slice(0, sent[i].length)).toBe(sent[i]));
      const rest = proxy.mock.requests.map(({ body }) => JSON.stringify({ ...body, [format.historyField]: null }));
      expect(new Set(rest).size).toBe(1);
      const all = proxy.mock.requests.map(({ text }) => text).join();
      expect(all).not.toMatch(/@example|DE89|Nora|Quill|Lena|4111|1111\.|Nan|901820/);
      // It was no secret yet in the first message, and is one from the fifth on.
      expect(sent.at(-1).split(LATE)).toHaveLength(2);
      for (const written of [
        '{{EMAIL:E_002}}',
        'Tom Baker',
        'Martin Webb',
        'Card {{credit_card:cc_001}}.',
        '4155550123',
      ]) {
        expect(sent.at(-1)).toContain(written);
      }
    });
  });

  it("knows the model's turn again although metadata held a new value", async () => {
    const history = [user(EMAIL)];
    say({ text: 'Ask Martin Webb.' });
    for (const question of ['Why?', 'When?']) {
      await format.ask(proxy, history, false, { metadata: { user_id: 'bo@example.org' } });
      history.push(user(question));
    }
    expect(proxy.mock.requests[1].text).toContain('Ask Martin Webb.');
  });

  it('lets no field of one request shift the tokens of the messages', async () => {
    say({ text: 'Yes.' });
    await format.ask(proxy, [user(EMAIL)], false);
    await format.ask(proxy, [user(EMAIL)], false, { stop: ['bo@example.org'], extra: 'cy@example.org' });
    const [first, second] = proxy.mock.requests.map(({ body }) => body[format.historyField]);
    expect(second).toEqual(first);
  });
});
