/** Encrypted notes that every node can read, and that expire by themselves. Keys are hashed before they are stored. */
export interface ProxyMemory {
  /** The notes that exist, by key. */
  get(keys: readonly string[], options?: { renew: boolean }): Promise<Map<string, string>>;
  /** Adds or replaces notes, all or none, and renews their time. */
  put(notes: ReadonlyMap<string, string>): Promise<void>;
  /** Sets a note unless it exists with another text than `stale`. Gives the note as it is afterwards. */
  claim(key: string, text: string, stale?: string): Promise<string>;
}

/** For notes that must last as long as a client keeps sending what they are about. */
export const WITH_RENEWAL = { renew: true };
