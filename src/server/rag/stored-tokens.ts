import { applyEdits, type Edit } from '../../common/span';
import { findTokens } from '../../engine/tokens/find-tokens';
import { DELETED_MASK } from '../../engine/tokens/token';

// Stored text holds no token-shaped text but the collection's own, so the exact form is all there is to look for.
export const STORED_TOKEN = /\{\{([a-z][a-z\d_]*):([a-z][a-z\d]*_\d{3,7})\}\}/g;

const UNDERSCORE_OF_ID = /(?:_|%5f|&#0?95;|&#x5f;|&lowbar;)(?= ?\d)/gi;

export const tokenIdsIn = (text: string): string[] =>
  text.match(STORED_TOKEN)?.map((token) => token.slice(token.indexOf(':') + 1, -2)) ?? [];

/** `rewrite` gives what stands for a token from now on, or nothing to leave it. */
export const rewriteTokens = (text: string, rewrite: (id: string) => string | undefined): string =>
  text.replace(STORED_TOKEN, (token, _type, id: string) => rewrite(id) ?? token);

export const withDeleted = (text: string, ids: ReadonlySet<string>): string =>
  rewriteTokens(text, (id) => (ids.has(id) ? DELETED_MASK : undefined));

/** Ids mean nothing to an embedding model, and leaving them out lets it run before they are issued. */
export const withoutIds = (text: string): string => text.replace(STORED_TOKEN, '[$1]');

/** Turns a caller's `{{person:p_001}}` into `{{person:p-001}}`, which no session will ever resolve. */
export function defuseTokens(text: string, isOurs: (id: string) => boolean = () => false): string {
  const edits: Edit[] = [];
  for (const { start, end, id, form } of findTokens(text)) {
    if (form === 'code' || (form === 'exact' && isOurs(id))) continue;
    edits.push({ start, end, text: text.slice(start, end).replace(UNDERSCORE_OF_ID, '-') });
  }
  return applyEdits(text, edits);
}
