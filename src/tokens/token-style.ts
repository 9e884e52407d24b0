import type { EntityType } from '../entities/entity-type';
import type { Span } from '../text/span';

/** Another way to write tokens than `{{type:id}}`, for one call on one session. */
export interface TokenStyle {
  /** The tokens in a text that are kept from detection, sorted and disjoint. */
  passing(text: string): Span[];
  /** What to write for a value that is new to the session. */
  next(type: EntityType, value: string): string;
}
