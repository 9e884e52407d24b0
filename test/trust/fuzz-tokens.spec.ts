import { decodeHTMLStrict } from 'entities';
import fc from 'fast-check';
import { UNRESTRICTED_CALLER } from '../../src/common/caller';
import { RestoreStream } from '../../src/engine/streams/restore-stream';
import { TransformStream } from '../../src/engine/streams/transform-stream';
import { run } from '../streams/cutting';
import { awkwardJsonText, awkwardText, noise } from '../support/awkward-text';
import { detectorsFinding } from '../support/detectors';
import { useEngine } from '../support/engine';
import { EMAIL, NAME, policyFile } from '../support/values';
import { chunkSizes, cut, damaged, fuzz, oneOf, soupOf } from './fuzzing';

// Each value names its own token, so that a wrong one shows, and needs escapes in JSON.
const ENTRIES = Object.entries({ email: 'e', person: 'p', credit_card: 'cc' }).flatMap(([type, prefix]) =>
  Array.from({ length: 12 }, (_, i) => ({ type, prefix, number: i + 1, value: `«${type} ${prefix} ${i + 1} "\\»` })),
);
const engine = useEngine({
  detectors: detectorsFinding({ email: /«email.*?»/g, person: /«person.*?»/g, credit_card: /«credit.*?»/g }),
});
const input = ENTRIES.map(({ value }) => value).join('\n');
let session_id;
beforeAll(async () => ({ session_id } = await engine.transform({ input })));

const SPELLINGS = {
  '{': ['\\{', '%7B', '&#123;', '&#x7b;', '&lbrace;', '｛'],
  '}': ['\\}', '%7d', '&#125;', '&#x7D;', '&rcub;', '｝'],
  '[': ['\\[', '%5B', '&#91;', '&lsqb;'],
  ']': ['\\]', '%5D', '&#093;', '&rbrack;'],
  ':': ['\\:', '%3A', '&#58;', '&colon;', '：'],
  _: ['\\_', '%5F', '&#95;', '&lowbar;'],
  ' ': ['%20', '&nbsp;', '\n', '\u00a0'],
};
const spelt = (sign) => fc.oneof(fc.constant(sign), oneOf(SPELLINGS[sign]));
const gap = fc.oneof(fc.constant(''), spelt(' '));
const brackets = (open, close) =>
  fc.tuple(spelt(open), spelt(close), oneOf([1, 2])).map(([a, b, times]) => [a.repeat(times), b.repeat(times)]);

/** A token as a model may write it, with the entry that it means. */
const altered = fc
  .record({
    entry: oneOf(ENTRIES),
    around: fc.oneof(brackets('{', '}'), brackets('[', ']')),
    gaps: fc.tuple(gap, gap, gap),
    signs: fc.tuple(spelt(':'), spelt('_')),
    dropped: oneOf(['nothing', 'type', 'zeros']),
    isUpper: fc.boolean(),
  })
  .map(({ entry, around: [open, close], gaps, signs: [colon, underscore], dropped, isUpper }) => {
    const cased = (text) => (isUpper ? text.toUpperCase() : text);
    const digits = String(entry.number).padStart(dropped === 'zeros' ? 0 : 3, '0');
    const type = cased(entry.type).replace('_', underscore) + colon + (dropped === 'zeros' ? '' : gaps[1]);
    const id = cased(entry.prefix) + underscore + digits;
    return { entry, text: open + gaps[0] + (dropped === 'type' ? '' : type) + id + gaps[2] + close };
  });

const scrap = oneOf([...Object.entries(SPELLINGS).flat(2), ...'0129epc"-.,', 'email', 'person:', '{{', '}}']);
const nearToken = damaged(
  altered.map(({ text }) => text),
  scrap,
  2,
);
const soup = soupOf(fc.oneof(nearToken, nearToken, scrap, noise), 6);

const plainly = (text) =>
  decodeHTMLStrict(text.toLowerCase())
    .replace(/%([\da-f]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)))
    .normalize('NFKC')
    .replaceAll('\\', '');

fuzz('restores every altered token to its own value', 200, fc.array(altered), async (tokens) => {
  const output = tokens.map(({ text }) => `a ${text},`).join(' ');
  expect(await engine.restore({ session_id }, output)).toBe(tokens.map(({ entry }) => `a ${entry.value},`).join(' '));
});

fuzz('gives no value for a damaged token, unless that still names it', 600, nearToken, async (output) => {
  const restored = await engine.restore({ session_id }, `a ${output}`);
  if (!restored.includes('«')) expect(restored).toBe(`a ${output}`);
  for (const [, type, prefix, number] of restored.matchAll(/«(\w+) (\w+) (\d+)/g)) {
    const named = `(?:${type.replace('_', '[_ -]')}\\s*:\\s*)?`;
    const digits = `(?=\\d{1,3}\\D)0*${number}`;
    expect(plainly(output)).toMatch(new RegExp(`[{[]\\s*${named}${prefix} ?_ ?${digits}\\s*[}\\]]`));
  }
});

const json = fc.tuple(soup, soup).map(([a, b]) => JSON.stringify({ a, list: [1, b], inner: JSON.stringify([b]) }));
const streamed = fc.tuple(fc.oneof(soup, damaged(json, scrap, 1)), chunkSizes);

fuzz('restores a stream as it does the whole text', 150, streamed, async ([output, sizes]) => {
  const { rehydrator } = engine.engine;
  const stream = new RestoreStream(rehydrator, await rehydrator.open(UNRESTRICTED_CALLER, { session_id }));
  const { text, summary } = await run(stream, cut(output, sizes));
  const whole = await engine.rehydrate({ session_id, output });
  expect([text, summary.tokens_resolved]).toEqual([whole.restored_text, whole.tokens_resolved]);
});

describe('typed lookalikes among values', () => {
  const real = useEngine({ policies: policyFile('open', { output_guard: { enabled: false } }), defaultPolicy: 'open' });
  const sentences = soupOf(fc.oneof(nearToken, awkwardText, oneOf([` ${EMAIL}.\n`, ` ${NAME}.\n`])), 6);

  fuzz('come back as they were', 60, fc.tuple(fc.oneof(sentences, awkwardJsonText), chunkSizes), async (drawn) => {
    const [input, sizes] = drawn;
    expect(await real.restore(await real.transform({ input, session_mode: 'sealed' }))).toBe(input);
    const { transformer } = real.engine;
    const call = await transformer.begin(UNRESTRICTED_CALLER, { session_mode: 'sealed' });
    const { text, summary } = await run(await TransformStream.open(transformer, call), cut(input, sizes));
    expect(await real.restore(summary, text)).toBe(input);
  });
});
