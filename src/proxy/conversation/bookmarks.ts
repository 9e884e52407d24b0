import { findTokens } from '../../tokens/find-tokens';
import { digest } from './digest';
import type { ProxyMemory } from './memory';
import type { Bookmark, TokenTable } from './token-table';

export type StoredBookmark = Bookmark & {
  readonly policy: string;
  /** Tokens in the response that stand for nothing. The provider keeps them, so they must never get a meaning. */
  readonly madeUp: readonly string[];
  /** What the tokens meant where the reply stands in a history. */
  readonly meaningsSeen?: string;
};

const keyOf = (owner: string, responseId: string): string => digest('response', owner, responseId);

/** Under any of the ids of one reply. */
export async function findBookmark(
  memory: ProxyMemory,
  owner: string,
  ids: readonly string[],
): Promise<StoredBookmark | undefined> {
  const [note] = (await memory.get(ids.map((id) => keyOf(owner, id)))).values();
  return note === undefined ? undefined : (JSON.parse(note) as StoredBookmark);
}

/** The ids under which the provider keeps one reply. A stream tells its id before its text. */
export class Bookmarks {
  private readonly keys = new Set<string>();
  private readonly madeUp = new Set<string>();
  private madeUpWhenSaved = 0;

  constructor(
    private readonly memory: ProxyMemory,
    private readonly table: TokenTable,
    private readonly owner: string,
    private readonly meaningsSeen: () => string,
  ) {}

  async add(ids: readonly string[]): Promise<void> {
    const before = this.keys.size;
    for (const id of ids) this.keys.add(keyOf(this.owner, id));
    if (this.keys.size > before) await this.save();
  }

  noteReply(written: string): void {
    for (const { id, start, end } of findTokens(written)) {
      if (!this.table.session.entry(id)) this.madeUp.add(written.slice(start, end));
    }
  }

  async update(): Promise<void> {
    if (this.keys.size > 0 && this.madeUp.size > this.madeUpWhenSaved) await this.save();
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
    this.madeUpWhenSaved = this.madeUp.size;
    return this.memory.put(new Map(Array.from(this.keys, (key) => [key, note])));
  }
}
