import { LineOutput } from './line-output';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

function pipe() {
  const state = { writes: [], fault: undefined, takes: Infinity };
  const output = new LineOutput((bytes) => {
    if (state.fault) throw Object.assign(new Error(state.fault), { code: state.fault });
    state.writes.push(Buffer.from(bytes.subarray(0, state.takes)));
    return Math.min(bytes.length, state.takes);
  });
  return Object.assign(state, { output, text: () => Buffer.concat(state.writes).toString() });
}

it('writes soon, in few pieces of whole lines that a pipe takes at once', () => {
  const { output, writes, text } = pipe();
  const line = `${'ü'.repeat(100)}\n`;
  for (let i = 0; i < 50; i++) output.add(line);
  expect(writes).toEqual([]);
  jest.advanceTimersByTime(20);
  expect(writes.map(({ length }) => length / 201)).toEqual([20, 20, 10]);
  expect(text()).toBe(line.repeat(50));
});

it('loses nothing to a slow reader', () => {
  const slow = Object.assign(pipe(), { fault: 'EAGAIN', takes: 3 });
  slow.output.append('grüße\n');
  slow.output.append('more\n');
  slow.fault = undefined;
  jest.advanceTimersByTime(20);
  expect(slow.text()).toBe('grüße\nmore\n');
});

it('refuses lines once too many wait, until they are read', () => {
  const stuck = Object.assign(pipe(), { fault: 'EAGAIN' });
  for (let i = 0; i < 20; i++) stuck.output.add(`${'x'.repeat(2 ** 20)}\n`);
  expect(stuck.output.dropped).toBeGreaterThan(0);
  expect(() => stuck.output.append('refused\n')).toThrow('Nothing reads');
  stuck.fault = undefined;
  jest.advanceTimersByTime(20);
  stuck.output.append('taken\n');
  expect(stuck.text().slice(-8)).toBe('x\ntaken\n');
});

it('throws when the reader has gone', () => {
  expect(() => Object.assign(pipe(), { fault: 'EPIPE' }).output.append('line\n')).toThrow('EPIPE');
});
