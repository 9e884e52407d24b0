import type { Caller } from '../common';

interface Call {
  readonly caller: Caller;
  /** Absent if the session's policy is gone. */
  readonly policy?: { readonly name: string; readonly version: string; readonly hash: string };
  /** A secret: never write it anywhere as it is. */
  readonly sessionId: string;
  readonly seconds: number;
}

export interface TransformEvent extends Call {
  readonly entities: readonly { readonly type: string; readonly action: string }[];
}

export interface RestoreEvent extends Call {
  readonly channel: string;
  /** One for each occurrence of a token. The mode is a restore mode, or `revoked`. */
  readonly restored: readonly { readonly type: string; readonly mode: string }[];
  /** With a `block` among them, nothing was restored. */
  readonly triggers: readonly { readonly type: string; readonly action: string }[];
}

export interface InputGuardEvent extends Pick<Call, 'caller' | 'policy'> {
  /** The policy's `warn` or `block`, or `report` when the caller only asked. */
  readonly action: string;
  readonly violations: readonly string[];
}

/** Hears what the engine did, for metrics and audit. No event holds a value. If it throws, the call fails. */
export interface Observer {
  transformed(event: TransformEvent): void;
  restored(event: RestoreEvent): void;
  /** For a call that can wait, so that calls which run together share one write. It answers once this resolves. */
  restoredSoon?(event: RestoreEvent): Promise<void>;
  guarded?(event: InputGuardEvent): void;
}
