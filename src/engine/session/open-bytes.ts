import type { SessionContent } from './session';

export const OPEN_SESSION_BYTES = 2_000;
// An entry as objects, with its share of the indexes that find it again.
const OPEN_ENTRY_BYTES = 400;
const OPEN_ID_BYTES = 80;

/** Roughly the memory that this content takes in a decoded session. */
export function openBytes({ entries, reserved, links, fileOrigins = [] }: SessionContent): number {
  const ids = (reserved.length + links.length) * OPEN_ID_BYTES;
  return entries.reduce(
    (bytes, { value, placeholder = '' }) => bytes + OPEN_ENTRY_BYTES + 2 * (value.length + placeholder.length),
    fileOrigins.reduce((bytes, [, form]) => bytes + 2 * (OPEN_ID_BYTES + form.length), ids),
  );
}
