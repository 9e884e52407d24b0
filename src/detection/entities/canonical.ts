import { foldSpelling, normalise } from '../../common/text/normalise';
import { inFigures } from '../languages/spoken-numbers';
import type { EntityType } from './entity-type';

/** The form that all spellings of a value share. */
export function canonicalValue(type: EntityType, value: string): string {
  const text = normalise(value).text.trim();
  // A type's own form can come out empty for an odd value, and would then match every other odd value.
  return type.canonical?.(inFigures(text)) || foldSpelling(text);
}
