import { isHidden } from '../../engine/policy/actions';
import type { TransformResponse } from '../../engine/transform/transform.schema';
import { describeError, isRefusal } from '../exit';
import type { LocalEngine } from '../local-engine';
import { spellingsOf, type TestCase } from './test-file';

export interface Miss {
  /** Within the case. */
  readonly path: readonly (string | number)[];
  readonly message: string;
}

type Expectation = NonNullable<TestCase['expect']>;

const quoted = (value: unknown): string => JSON.stringify(value);
const miss = (path: Miss['path'], message: string): Miss => ({ path: ['expect', ...path], message });
const differs = (path: Miss['path'], expected: unknown, actual: unknown): Miss[] =>
  quoted(expected).normalize() === quoted(actual).normalize()
    ? []
    : [miss(path, `${path.join('.')}: expected ${quoted(expected)}, got ${quoted(actual)}`)];
const distinct = (items: readonly string[]): string[] => [...new Set(items)].sort();

/** By position, so that a name of which only half is replaced counts neither as hidden nor as kept. */
function checkValues(input: string, { hidden = [], kept = [] }: Expectation, result: TransformResponse): Miss[] {
  const isReplaced = new Uint8Array(input.length);
  for (const { span } of result.entities.filter(isHidden)) isReplaced.fill(1, span.start, span.end);
  const everywhere = (value: string, holds: (offset: number) => boolean): boolean => {
    for (let at = input.indexOf(value); at !== -1; at = input.indexOf(value, at + 1)) {
      for (let i = 0; i < value.length; i++) if (!holds(at + i)) return false;
    }
    return true;
  };
  const wasReplaced = (value: string): boolean =>
    !result.safe_text.replace(/\{\{\w+:\w+\}\}/g, '\0').includes(value) &&
    everywhere(value, (i) => isReplaced[i] === 1 || /[\s\p{P}]/u.test(input[i]!));
  const isKept = (value: string): boolean => everywhere(value, (i) => isReplaced[i] === 0);
  const check = (key: string, values: string[], holds: (value: string) => boolean): Miss[] =>
    values.flatMap((value, i) =>
      spellingsOf(value).every(holds)
        ? []
        : miss([key, i], `${quoted(value)} is not ${key} in ${quoted(result.safe_text)}`),
    );
  return [...check('hidden', hidden, wasReplaced), ...check('kept', kept, isKept)];
}

function checkTransform(input: string, expect: Expectation, result: TransformResponse): Miss[] {
  const { entities, safe_text: safeText } = result;
  const actionsOf = (type: string): string =>
    distinct(entities.filter((each) => each.type === type).map(({ action }) => action)).join(' and ') ||
    'no such value';
  return [
    ...checkValues(input, expect, result),
    ...(expect.types ? differs(['types'], distinct(expect.types), distinct(entities.map(({ type }) => type))) : []),
    ...Object.entries(expect.actions ?? {}).flatMap(([type, action]) =>
      differs(['actions', type], action, actionsOf(type)),
    ),
    ...(expect.safe_text === undefined ? [] : differs(['safe_text'], expect.safe_text.trimEnd(), safeText.trimEnd())),
  ];
}

/** Undefined if the policy refuses it. */
const unlessRefused = <T>(call: Promise<T>): Promise<T | undefined> =>
  call.catch((error: unknown) => {
    if (isRefusal(error)) return undefined;
    throw error;
  });

async function check({ engine, caller }: LocalEngine, testCase: TestCase): Promise<Miss[]> {
  const { input, reply, policy, language, context, expect = {} } = testCase;
  const request = { input, policy, language, context, span_unit: 'utf16', session_mode: 'sealed' };
  const result = await unlessRefused(engine.transformer.transform(caller, request));
  if (!result || expect.rejected) return differs(['rejected'], expect.rejected ?? false, !result);

  const restoredFor = async (channel: string): Promise<string | undefined> => {
    const body = { output: reply ?? result.safe_text, output_channel: channel, session_state: result.session_state };
    return (await unlessRefused(engine.rehydrator.rehydrate(caller, body)))?.restored_text.trimEnd();
  };
  const misses = checkTransform(input, expect, result);
  for (const [channel, expected] of Object.entries(expect.channels ?? {})) {
    const [path, restored] = [['channels', channel], await restoredFor(channel)];
    if (restored === undefined) misses.push(miss(path, `The output guard blocks the reply for ${channel}.`));
    else misses.push(...differs(path, expected.trimEnd(), restored));
  }
  for (const [i, channel] of (expect.blocked_channels ?? []).entries()) {
    const restored = await restoredFor(channel);
    if (restored !== undefined)
      misses.push(miss(['blocked_channels', i], `${channel} is not blocked: it gets ${quoted(restored)}`));
  }
  return misses;
}

/** Gives every way in which the outcome is not the expected one. */
export const runCase = (local: LocalEngine, testCase: TestCase): Promise<Miss[]> =>
  check(local, testCase).catch((error: unknown) => [{ path: [], message: describeError(error).message }]);
