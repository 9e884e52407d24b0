import type { Span } from '../../common';
import type { EntityType } from '../../detection/entities/entity-type';

/** Ids count up per prefix: `p_001`, …, `p_999`, `p_1000`. */
export const tokenId = (prefix: string, number: number): string => `${prefix}_${String(number).padStart(3, '0')}`;

export function parseTokenId(id: string): { prefix: string; number: number } {
  const underscore = id.lastIndexOf('_');
  return { prefix: id.slice(0, underscore), number: Number(id.slice(underscore + 1)) };
}

const CUSTOM = 'custom';
/** Custom types with no prefix of their own share this one. */
const SHARED_PREFIX = 'x_';

/** A type's name without the `custom:` before it. */
export const bareName = (type: string): string =>
  type.startsWith(`${CUSTOM}:`) ? type.slice(CUSTOM.length + 1) : type;

/** What a token calls its type. For `custom:order_ref` that is `{{custom:x_001}}`, or `{{order_ref:ref_001}}`. */
export const nameInToken = (type: string, id: string): string =>
  id.startsWith(SHARED_PREFIX) && bareName(type) !== type ? CUSTOM : bareName(type);

/** Whether a token that says `written` may mean this type. Both names of a custom type are its own. */
export const namesType = (written: string, type: string): boolean =>
  written === bareName(type) || (written === CUSTOM && bareName(type) !== type);

export const writeToken = (type: string, id: string): string =>
  // Joined, since a template gives a chain of parts that takes three times the memory.
  ['{{', nameInToken(type, id), ':', id, '}}'].join('');

/** What stands for a value that is masked for good: `[CREDIT_CARD]`. */
export const typeMask = (type: string): string => `[${bareName(type).toUpperCase()}]`;

export const BLOCKED_MASK = '[BLOCKED]';
export const DELETED_MASK = '[DELETED]';
export const REDACTED_MASK = '[REDACTED]';

/** Another way to write tokens than `{{type:id}}`, for one call on one session. */
export interface TokenStyle {
  /** The tokens in a text that are kept from detection, sorted and disjoint. */
  passing(text: string): Span[];
  /** What to write for a value that is new to the session. */
  next(type: EntityType, value: string): string;
}
