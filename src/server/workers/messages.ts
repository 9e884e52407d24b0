import type { Caller } from '../../common';
import type { CustomEntitySpec } from '../../detection/entities/custom/entity-spec';
import type { EngineOptions } from '../../engine/engine';
import type { Observer } from '../../engine/observer';
import type { Lineage } from '../../engine/policy/policy-document';
import type { Session } from '../../engine/session/session';
import type { SessionHead } from '../../engine/session/session-store';
import type { PlainError } from './link';

export type ThreadOptions = Pick<
  EngineOptions,
  'secrets' | 'defaultPolicy' | 'ttlSeconds' | 'maxTtlSeconds' | 'limits'
> & { readonly hasStore: boolean };

export interface Job {
  readonly route: string;
  readonly caller: Caller;
  readonly body: Uint8Array;
  /** Each is absent if it is the same as in the job before. */
  readonly policies?: readonly Lineage[];
  readonly storedEntities?: readonly CustomEntitySpec[];
}

export interface Outcome {
  readonly json?: Uint8Array;
  readonly error?: PlainError;
  readonly events: readonly RecordedEvent[];
}

export interface ThreadSide {
  /** Undefined if the server's own thread has to serve the call. */
  serve(job: Job): Promise<Outcome | undefined>;
}

/** Sessions and changes cross as `session-codec` writes them. */
export interface ServerSide {
  getSession(tenant: string, id: string): Promise<string | undefined>;
  createSession(head: SessionHead, encoded: string): Promise<void>;
  /** False if the session is gone, or no longer in the state that the change was planned for. */
  changeSession(tenant: string, id: string, state: string, change: string): Promise<boolean>;
  deleteSession(tenant: string, id: string): Promise<void>;
  findRevoked(tenant: string, forms: readonly string[]): Promise<ReadonlyMap<string, boolean>>;
}

/** Sessions only grow, so their sizes tell whether one has changed. */
export const stateOf = ({ size, links, fileOrigins, settings }: Session): string =>
  JSON.stringify([size, links.length, fileOrigins?.length, settings.mode, settings.redact]);

type Method = Exclude<keyof Observer, 'restoredSoon'>;

export type RecordedEvent = readonly [method: Method, event: object];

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
export const recorderInto = (recorded: RecordedEvent[]): Pick<Required<Observer>, Method> => ({
  transformed: (event) => void recorded.push(['transformed', plainEvent(event)]),
  restored: (event) => void recorded.push(['restored', plainEvent(event)]),
  guarded: (event) => void recorded.push(['guarded', plainEvent(event)]),
});

export function replay(events: readonly RecordedEvent[], observer: Observer): void {
  for (const [method, event] of events) (observer[method] as (event: object) => void).call(observer, event);
}
