import { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';
import { letRequestsDieYoung } from './lean-bind';

describe('a function that is bound to a resource', () => {
  const original = Object.getOwnPropertyDescriptor(AsyncResource.prototype, 'bind');
  beforeAll(letRequestsDieYoung);
  afterAll(() => Object.defineProperty(AsyncResource.prototype, 'bind', original));

  const storage = new AsyncLocalStorage();
  function report(...args) {
    return [storage.getStore(), this, args];
  }

  it('has no accessor', () => expect(new AsyncResource('test').bind(report)).not.toHaveProperty('asyncResource'));

  it("runs in the resource's context, with its caller's receiver and arguments", () => {
    const bound = storage.run('request', () => new AsyncResource('test').bind(report));
    expect(storage.run('other', () => bound.call('caller', 1, 2))).toEqual(['request', 'caller', [1, 2]]);
  });

  it('keeps a receiver that was given', () => {
    expect(AsyncResource.bind(report, 'test', 'given').call('caller')).toEqual([undefined, 'given', []]);
  });
});
