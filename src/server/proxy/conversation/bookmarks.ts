import { findTokens } from '../../../engine/tokens/find-tokens';
import { digest, WITH_RENEWAL, type ProxyMemory } from './memory';
import type { Bookmark, TokenTable } from './token-table';

export type StoredBookmark = Bookmark & {
  readonly policy: string;
  /** Tokens in the response that stand for nothing. The provider keeps them, so they must never get a meaning. */
  readonly madeUp: readonly string[];
  /** What the tokens meant where the reply stands in a history. */
  readonly meaningsSeen?: string;
};

/** Each costs a copy of the bookmark, and any one signature of a reply leads to it. */
const MAX_KEYS_FOR_SIGNATURES = 4;

const keyOf = (owner: string, responseId: string): string => digest('response', owner, responseId);

/** They are renewed, since a long conversation brings its first compaction along for ever. */
function notesOn(memory: ProxyMemory, owner: string, ids: readonly string[]): Promise<Map<string, string>> {
  const keys = ids.map((id) => keyOf(owner, id));
  return memory.get(keys, WITH_RENEWAL);
}

/** Under any of the ids of one reply. */
export async function findBookmark(
  memory: ProxyMemory,
  owner: string,
  ids: readonly string[],
): Promise<StoredBookmark | undefined> {
  const [note] = (await notesOn(memory, owner, ids)).values();
  return note === undefined ? undefined : (JSON.parse(note) as StoredBookmark);
}

export async function hasBookmarks(memory: ProxyMemory, owner: string, ids: readonly string[]): Promise<boolean> {
  return (await notesOn(memory, owner, ids)).size === new Set(ids).size;
}

/** The ids and signatures by which a later request can point at one reply. A stream tells its id before its text. */
export class Bookmarks {
  private readonly keys = new Set<string>();
  private readonly madeUp = new Set<string>();
  private sizeWhenSaved = 0;

  constructor(
    private readonly memory: ProxyMemory,
    private readonly table: TokenTable,
    private readonly owner: string,
    private readonly meaningsSeen: () => string,
  ) {}

  add(responseId: string): Promise<void> {
    this.keys.add(keyOf(this.owner, responseId));
    return this.save();
  }

  /** A stored session keeps its tokens anyway, and an empty one has none to keep. */
  noteSignatures(signatures: readonly string[]): void {
    if (this.table.isShared || this.table.session.size === 0) return;
    for (const signature of signatures)
      if (this.keys.size < MAX_KEYS_FOR_SIGNATURES) this.keys.add(keyOf(this.owner, signature));
  }

  noteReply(written: string): void {
    for (const { id, start, end } of findTokens(written)) {
      if (!this.table.session.entry(id)) this.madeUp.add(written.slice(start, end));
    }
  }

  async update(): Promise<void> {
    if (this.keys.size > 0 && this.keys.size + this.madeUp.size > this.sizeWhenSaved) await this.save();
  }

  private save(): Promise<void> {
    const { table } = this;
    const bookmark: StoredBookmark = {
      ...table.bookmark(),
      policy: table.session.policy,
      madeUp: [...this.madeUp],
      meaningsSeen: this.meaningsSeen(),
    };
    const note = JSON.stringify(bookmark);
    this.sizeWhenSaved = this.keys.size + this.madeUp.size;
    return this.memory.put(new Map(Array.from(this.keys, (key) => [key, note])));
  }
}
