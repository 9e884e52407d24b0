import type { JsonObject } from '../endpoint';
import { textOf } from './json';

/**
 * A compaction stands for turns that the client may drop, and its summary holds their tokens. Fresh numbering would
 * give those to other people, so it is bookmarked like a response. Undefined for any other block or item.
 */
export function compactionKey(block: JsonObject): string | undefined {
  const summary = block.type === 'compaction' && (textOf(block.content) || textOf(block.encrypted_content));
  return summary ? `compaction:${summary}` : undefined;
}

export const compactionKeys = (blocks: JsonObject[]): string[] => blocks.flatMap((block) => compactionKey(block) ?? []);
