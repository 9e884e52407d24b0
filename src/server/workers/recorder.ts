import type { Observer } from '../../engine/observer';

type Method = Exclude<keyof Observer, 'restoredSoon'>;

export type HeardEvent = readonly [method: Method, event: object];

/** Equal items become one object, which crosses between threads once. Only what the events declare is kept. */
function shared(items: readonly unknown[]): unknown[] {
  const kinds = new Map<string, object>();
  return items.map((item) => {
    if (typeof item !== 'object') return item;
    const { type, action, mode } = item as Record<string, string | undefined>;
    const kind = `${type} ${action} ${mode}`;
    return kinds.get(kind) ?? kinds.set(kind, { type, action, mode }).get(kind);
  });
}

function plainEvent(event: { policy?: { name: string; version: string; hash: string } }): object {
  const { policy } = event;
  const lists = Object.entries<unknown>(event).flatMap(([key, value]) =>
    Array.isArray(value) ? [[key, shared(value)] as const] : [],
  );
  const named = policy && { name: policy.name, version: policy.version, hash: policy.hash };
  return { ...event, ...Object.fromEntries(lists), policy: named };
}

/** An observer that only writes down what it hears, for `replay` in another thread. */
export const recorderInto = (heard: HeardEvent[]): Pick<Required<Observer>, Method> => ({
  transformed: (event) => void heard.push(['transformed', plainEvent(event)]),
  restored: (event) => void heard.push(['restored', plainEvent(event)]),
  guarded: (event) => void heard.push(['guarded', plainEvent(event)]),
});

export function replay(events: readonly HeardEvent[], observer: Observer): void {
  for (const [method, event] of events) (observer[method] as (event: object) => void).call(observer, event);
}
