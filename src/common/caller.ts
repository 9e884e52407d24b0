/** Who is calling, as far as the engine needs to know. */
export interface Caller {
  readonly tenant: string;
  /** For the audit log: the name of its key or the subject of its JWT, and the request that it is making. */
  readonly credential?: string;
  readonly requestId?: string;
  /** The only policies that it may use, its default first. Absent: any. */
  readonly policies?: readonly string[];
  /** The only output channels that it may use, its default first. Absent: any. */
  readonly channels?: readonly string[];
}

export const DEFAULT_TENANT = 'default';

export const UNRESTRICTED_CALLER: Caller = { tenant: DEFAULT_TENANT };
