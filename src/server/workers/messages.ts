import type { Caller } from '../../common/caller';
import type { CustomEntitySpec } from '../../detection/entities/custom/entity-spec';
import type { EngineOptions } from '../../engine/engine';
import type { Lineage } from '../../engine/policy/policy-document';
import type { Session } from '../../engine/session/session';
import type { SessionHead } from '../../engine/session/session-store';
import type { PlainError } from './link';
import type { HeardEvent } from './recorder';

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
  readonly events: readonly HeardEvent[];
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
