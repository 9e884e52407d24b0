import type { Span } from '../../common/span';
import type { EntityType } from '../../detection/entities/entity-type';

/** Another way to write tokens than `{{type:id}}`, for one call on one session. */
export interface TokenStyle {
  /** The tokens in a text that are kept from detection, sorted and disjoint. */
  passing(text: string): Span[];
  /** What to write for a value that is new to the session. */
  next(type: EntityType, value: string): string;
}
