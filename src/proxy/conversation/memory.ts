/** Encrypted notes that every node can read, and that expire by themselves. Keys are hashed before they are stored. */
export interface ProxyMemory {
  /** The notes that exist, by key. */
  get(keys: readonly string[]): Promise<Map<string, string>>;
  /** Adds or replaces notes, and renews their time. */
  put(notes: ReadonlyMap<string, string>): Promise<void>;
  /** Sets a note unless it exists with another text than `stale`. Gives the note as it is afterwards. */
  claim(key: string, text: string, stale?: string): Promise<string>;
}
