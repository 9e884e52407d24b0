import { randomUUID } from 'node:crypto';
import type { FileOrigin } from '../../formats/origins';

export const SESSION_MODES = ['both', 'sealed', 'stored'] as const;
export type SessionMode = (typeof SESSION_MODES)[number];

export type Gender = 'female' | 'male';
export type Formality = 'formal' | 'informal';

/** One token and the value behind it. */
export interface SessionEntry {
  readonly id: string;
  readonly type: string;
  readonly value: string;
  /** It was a JSON number, and goes back as one. */
  readonly number?: boolean;
  /** Its spelling inside `depth` JSON strings, kept where that has unusual escapes such as `\u00fc`. */
  readonly escaped?: { readonly text: string; readonly depth: number };
  /** The id of the entry that this is another spelling of. That entry never has a `sameAs` itself. */
  sameAs?: string;
  gender?: Gender;
  /** The tagger was not sure of it, so later texts are not searched for it. */
  doubtful?: boolean;
  /** What was written for it, in a session of the redact dialect. */
  readonly placeholder?: string;
}

/** The id of a value, and the id of the person whom it belongs to; or the ids of two parts of one name. */
export type OwnerLink = readonly [value: string, person: string];

/** What a session of the redact dialect knows besides. */
export interface RedactState {
  readonly createdAt: number;
  /** For `{HASH}`, in base64. */
  readonly hashKey: string;
  /** Each `placeholder` that was used, in order. */
  readonly templates: readonly string[];
  /** The last `{N}` of each `{TYPE}`. */
  readonly counts: Readonly<Record<string, number>>;
  readonly characters: number;
  readonly entities: number;
  readonly locale?: string;
  /** Its inline policy, as JSON. */
  readonly inline?: string;
}

/** What each transform sets again. */
export interface SessionSettings {
  readonly mode: SessionMode;
  readonly ttlSeconds: number;
  /** In milliseconds since 1970. */
  readonly expiresAt: number;
  readonly language?: string;
  readonly formality?: Formality;
  /** The id that the session began with, if it was ever extended. Its forks share it. */
  readonly origin?: string;
  readonly redact?: RedactState;
}

/** What only ever grows. Nothing in it changes once a caller has seen it, so a token keeps its meaning. */
export interface SessionContent {
  readonly entries: readonly SessionEntry[];
  /** Ids that a caller's own text held, and that must never be issued. */
  readonly reserved: readonly string[];
  readonly links: readonly OwnerLink[];
  readonly fileOrigins?: readonly FileOrigin[];
}

export const NO_CONTENT: SessionContent = { entries: [], reserved: [], links: [] };

/** What one call adds to a session. */
export type SessionAdditions = SessionContent & Pick<SessionSettings, 'language' | 'formality' | 'redact'>;

export interface SessionChange extends SessionContent {
  readonly settings: SessionSettings;
}

export class Session implements SessionContent {
  readonly entries: SessionEntry[] = [];
  readonly reserved: string[] = [];
  readonly links: OwnerLink[] = [];
  fileOrigins?: FileOrigin[];
  private readonly byId = new Map<string, SessionEntry>();
  #views?: Map<unknown, unknown>;

  constructor(
    readonly id: string,
    readonly tenant: string,
    readonly policy: string,
    public settings: SessionSettings,
  ) {}

  get size(): number {
    return this.entries.length + this.reserved.length;
  }

  entry(id: string): SessionEntry | undefined {
    // Filled on demand: most sessions are encrypted and dropped without a single look-up.
    for (let i = this.byId.size; i < this.entries.length; i++) this.byId.set(this.entries[i]!.id, this.entries[i]!);
    return this.byId.get(id);
  }

  /** This session's one instance of a class. A WeakMap would make the collector treat each session as long-lived. */
  view<T>(View: new (session: Session) => T): T {
    this.#views ??= new Map();
    if (!this.#views.has(View)) this.#views.set(View, new View(this));
    return this.#views.get(View) as T;
  }

  apply(change: SessionChange): this {
    for (const entry of change.entries) this.entries.push(entry);
    for (const id of change.reserved) this.reserved.push(id);
    for (const link of change.links) this.links.push(link);
    for (const origin of change.fileOrigins ?? []) (this.fileOrigins ??= []).push(origin);
    this.settings = change.settings;
    return this;
  }

  /** A copy that goes its own way from here, and so must not share this one's id. */
  fork(id: string): Session {
    return new Session(id, this.tenant, this.policy, this.settings).apply(this);
  }

  /** Whether this session is `earlier` with nothing but additions. */
  continues(earlier: Session): boolean {
    return (
      earlier.entries.every(({ id, value }, i) => this.entries[i]?.id === id && this.entries[i].value === value) &&
      earlier.reserved.every((id, i) => this.reserved[i] === id)
    );
  }
}

/** RFC 9562: 48 bits of time, then the 74 random bits that a version 4 id has in the same places. */
export function uuidV7(now: number): string {
  const time = now.toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
