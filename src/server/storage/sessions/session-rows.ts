import { CompiledQuery } from 'kysely';
import type { Queries } from '../database';

export interface SessionRows {
  readonly head: Buffer;
  readonly contents: readonly Buffer[];
}

// One statement, so that the head and the changes are of one moment. Written out, as most calls run it;
// both databases read `$1` and `$2`.
const READ = `select sessions.head, changes.content from sessions
  left join session_changes changes on changes.id_hash = sessions.id_hash and changes.position >= $1
  where sessions.id_hash = $2 order by changes.position`;

/** A session's head, and its changes from `position` on. */
export async function readRows(queries: Queries, idHash: Buffer, position: number): Promise<SessionRows | undefined> {
  const query = CompiledQuery.raw(READ, [position, idHash]);
  const { rows } = await queries.executeQuery<{ head: Buffer; content: Buffer | null }>(query);
  return rows[0] && { head: rows[0].head, contents: rows.flatMap(({ content }) => (content ? [content] : [])) };
}
