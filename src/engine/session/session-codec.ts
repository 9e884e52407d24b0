import { Session, type SessionChange, type SessionEntry } from './session';

// Users keep what this file writes. Add optional fields only; anything else needs a new blob version.

type EntryExtras = Omit<SessionEntry, 'id' | 'type' | 'value'>;
type PackedEntry = readonly [id: string, type: string, value: string, extras?: EntryExtras];
type PackedChange = Omit<SessionChange, 'entries'> & { readonly entries: readonly PackedEntry[] };
type PackedSession = readonly [id: string, policy: string, content: PackedChange];

function packEntry(entry: SessionEntry): PackedEntry {
  const { id, type, value, number, escaped, sameAs, gender, placeholder, doubtful } = entry;
  return number || escaped || sameAs || gender || placeholder || doubtful
    ? [id, type, value, { number, escaped, sameAs, gender, placeholder, doubtful }]
    : [id, type, value];
}

function pack({ settings, entries, reserved, links, fileOrigins }: SessionChange): PackedChange {
  return { settings, entries: entries.map(packEntry), reserved, links, fileOrigins };
}

function unpack(packed: PackedChange): SessionChange {
  return {
    ...packed,
    entries: packed.entries.map(([id, type, value, extras]) =>
      extras ? { id, type, value, ...extras } : { id, type, value },
    ),
  };
}

/** JSON escapes lone surrogates, so the text survives UTF-8. The tenant is left out: encryption binds it. */
export const encodeSession = (session: Session): string =>
  JSON.stringify([session.id, session.policy, pack(session)] satisfies PackedSession);

export function decodeSession(json: string, tenant: string): Session {
  const [id, policy, content] = JSON.parse(json) as PackedSession;
  return new Session(id, tenant, policy, content.settings).apply(unpack(content));
}

export const encodeChange = (change: SessionChange): string => JSON.stringify(pack(change));

export const decodeChange = (json: string): SessionChange => unpack(JSON.parse(json) as PackedChange);
