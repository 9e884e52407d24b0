import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { actionOf, directoryOf, policyText, vocabulary } from '../../../test/fixtures/policies/load';
import { PolicyStore } from './policy-store';

const withEmail = (action) => policyText('mine', `rules:\n  - { entity_type: email, action: ${action} }\n`);
const TWO_SECONDS = 2000;

describe('reloading', () => {
  let directory, store, onReload;
  const write = (name, text) => writeFileSync(join(directory, name), text);
  const emailAction = () => actionOf(store.find('mine', 'default'), 'email');
  const wait = (ms = TWO_SECONDS) => jest.advanceTimersByTime(ms);

  beforeEach(() => {
    jest.useFakeTimers();
    directory = directoryOf({ 'mine.yaml': withEmail('block') });
    onReload = jest.fn();
    store = new PolicyStore({ ...vocabulary, directory, requiredPolicies: ['mine'], onReload });
    store.watch();
  });
  afterEach(() => {
    store.close();
    jest.useRealTimers();
  });

  it('takes a changed file, and leaves a call in flight its version', () => {
    const held = store.find('mine', 'default');
    write('mine.yaml', withEmail('abstract'));
    wait();
    expect([emailAction(), actionOf(held, 'email')]).toEqual(['abstract', 'block']);
    wait();
    expect(onReload.mock.calls).toEqual([[{ ok: true, errors: [] }]]);
  });

  it('takes added and removed files', () => {
    write('new.yml', policyText('new'));
    wait();
    expect(store.find('new', 'default')).toBeDefined();
    rmSync(join(directory, 'new.yml'));
    wait();
    expect(store.find('new', 'default')).toBeUndefined();
  });

  it("follows an editor's rename", () => {
    write('.mine.tmp', withEmail('allow'));
    renameSync(join(directory, '.mine.tmp'), join(directory, 'mine.yaml'));
    wait();
    expect(emailAction()).toBe('allow');
  });

  it('follows the link swaps of a Kubernetes volume', () => {
    rmSync(join(directory, 'mine.yaml'));
    symlinkSync(join('..data', 'mine.yaml'), join(directory, 'mine.yaml'));
    for (const action of ['abstract', 'tokenize']) {
      mkdirSync(join(directory, `..${action}`));
      write(join(`..${action}`, 'mine.yaml'), withEmail(action));
      symlinkSync(`..${action}`, join(directory, '..next'));
      renameSync(join(directory, '..next'), join(directory, '..data'));
      wait();
      expect(emailAction()).toBe(action);
    }
  });

  it('never serves the valid beginning of a file that is still being written', () => {
    for (let comments = 0; comments < 8; comments++) {
      write('mine.yaml', policyText('mine', '#\n'.repeat(comments)));
      wait(900);
      expect(emailAction()).toBe('block');
    }
    write('mine.yaml', withEmail('hard_mask'));
    wait();
    expect(emailAction()).toBe('hard_mask');
  });

  it.each([
    ['a bad action', () => write('mine.yaml', withEmail('alow!!')), 4],
    ['an empty file', () => write('mine.yaml', ''), 1],
    ['a cut file', () => write('mine.yaml', withEmail('allow').slice(0, -6)), 4],
    ['a missing required policy', () => rmSync(join(directory, 'mine.yaml')), 1],
    ['a vanished directory', () => rmSync(directory, { recursive: true }), 1],
  ])('keeps the last good set after %s, says so once, and recovers', (_name, breakIt, line) => {
    breakIt();
    wait(3 * TWO_SECONDS);
    expect(emailAction()).toBe('block');
    expect(store.lastReloadError.errors[0].line).toBe(line);
    expect(store.validate()).toMatchObject({ valid: false, errors: store.lastReloadError.errors });
    expect(onReload.mock.calls).toEqual([[{ ok: false, errors: store.lastReloadError.errors }]]);

    mkdirSync(directory, { recursive: true });
    write('mine.yaml', withEmail('abstract'));
    wait();
    expect([emailAction(), store.lastReloadError]).toEqual(['abstract', undefined]);
  });

  it('takes no good file while another is broken', () => {
    write('mine.yaml', withEmail('abstract'));
    write('other.yaml', 'name: [');
    wait();
    expect(emailAction()).toBe('block');
  });

  it('stops when closed, and catches up when watching again', () => {
    store.close();
    write('mine.yaml', withEmail('abstract'));
    wait();
    expect(emailAction()).toBe('block');
    store.watch();
    wait();
    expect(emailAction()).toBe('abstract');
  });
});
