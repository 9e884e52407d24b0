import fc from 'fast-check';
import { runInNewContext } from 'node:vm';
import { BUILTIN_ENTITIES } from '../../src/detection/entities/catalogue';
import { createPatternScan } from '../../src/detection/patterns';
import { useEngine } from '../support/engine';
import { EMAIL } from '../support/values';
import { oneOf, soupOf } from './fuzzing';

const { FUZZ_RUNS = '4', FUZZ_SEED = '10' } = process.env;
/** Far past what any of these texts needs. It only turns a scan that would never end into a failure. */
const FROZEN_MS = 20_000;
const RUN_LENGTH = 400;

const anchors = BUILTIN_ENTITIES.flatMap(({ rules }) => rules.map(({ on }) => on));
const ALL = {
  labels: [...new Set(anchors.flatMap(({ words = [], keys = [] }) => [...words, ...keys]))],
  prefixes: [...new Set(anchors.flatMap(({ literals = [] }) => literals))],
  shapes: [
    ...new Set(
      anchors.flatMap(({ shapes = [] }) => shapes.map((shape) => shape.replaceAll('#', '1').replace('*', ''))),
    ),
  ],
};

const joint = oneOf(['', '_', ' ', ': ', '=', '="', ' is ', ': [', '\n']);
const unit = soupOf(oneOf([...'10aA _-.,:/@=\\"\'([<\n', '12,', 'new', 'de ', 'Ab']), 3).filter(Boolean);
const run = fc.tuple(joint, unit, oneOf(['', '.csv', 'x', '!', ']']));
/** These two have each frozen a scan. */
const FIXED_RUNS = [
  ['_', '1', '.csv'],
  [': [', '12,', 'x'],
];

const scan = createPatternScan();

it.each(Object.keys(ALL))('scans on past each of the %s, followed by long runs', (kind) => {
  expect(ALL[kind].length).toBeGreaterThan(50);
  for (const [i, anchor] of ALL[kind].entries()) {
    const runs = [...FIXED_RUNS, ...fc.sample(run, { seed: Number(FUZZ_SEED) + i, numRuns: Number(FUZZ_RUNS) })];
    const lines = runs.map(([before, each, after]) => anchor + before + each.repeat(RUN_LENGTH / each.length) + after);
    const text = `${lines.join('\n')}\n\nThat is all. Write to ${EMAIL}`;
    const work = () => scan(text, { language: 'en', threshold: 0.5, key: anchor });
    const findings = runInNewContext('work()', { work }, { timeout: FROZEN_MS, filename: anchor });
    expect([anchor, findings.some(({ end }) => end === text.length)]).toEqual([anchor, true]);
  }
});

describe('the engine', () => {
  const test = useEngine();

  it.each([
    `Uploaded password_${'1234567890'.repeat(4)}.csv`,
    `key = [${'12,'.repeat(63)}x`,
    `${'100 '.repeat(60)}1234`,
  ])('gives %j back', async (input) => {
    expect(await test.restore(await test.transform({ input }))).toBe(input);
  });
});
