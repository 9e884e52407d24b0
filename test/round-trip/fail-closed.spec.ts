import { nerDetector } from '../../src/detection/builtin-detectors';
import { patternDetector } from '../support/detectors';
import { refusal, sessionOf, useEngine } from '../support/engine';
import { E1, EMAIL } from '../support/values';

const fail = () => {
  throw new Error(`cannot handle ${EMAIL}`);
};

describe('promise 2, fail closed', () => {
  const working = patternDetector({}, 'builtin-ner');
  const tagger = { ...working };
  const detectors = [patternDetector({ email: /\S+@\S+/g }), tagger];
  const engine = useEngine({ detectors, limits: { detection_ms: 500 } });

  it.each([
    ['throws', fail],
    ['rejects', async () => fail()],
    ['never answers', () => new Promise(() => undefined)],
    ['skips a text', () => []],
    ['points outside the text', () => [[{ type: 'person', start: 0, end: 999, confidence: 1, detector: 'x' }]]],
  ])('fails the call when a detector %s, without quoting the text', async (_name, detect) => {
    tagger.detect = working.detect;
    const session = sessionOf(await engine.transform({ input: EMAIL }));
    tagger.detect = detect;
    const calls = [
      engine.transform({ input: EMAIL }),
      engine.detect({ input: EMAIL }),
      engine.rehydrate({ output: E1, output_channel: 'log_safe', ...session }),
    ];
    for (const { reason } of await Promise.allSettled(calls)) {
      expect(reason).toMatchObject(refusal('DETECTION_FAILED', 'builtin-ner'));
      expect(reason.stack).not.toContain(EMAIL);
    }
  });

  it('does not start without the name model', () => {
    expect(() => nerDetector(`${__dirname}/missing.bin`)).toThrow();
  });

  describe('when the store is down', () => {
    const down = async () => fail();
    const broken = useEngine({ store: { get: down, create: down, update: down, close: () => undefined } });

    it('gives no safe text that could not be restored, and fails its own check', async () => {
      await expect(broken.transform({ input: EMAIL })).rejects.toThrow();
      await expect(broken.engine.sessions.works()).rejects.toThrow();
    });
  });
});
