import { foldSpelling, normalise } from '../../common/text/normalise';
import { inFigures } from '../languages/spoken-numbers';
import type { EntityType } from './entity-type';

/** The canonical form of a number that people group in different ways. */
export const digitsOnly = (value: string): string => value.replace(/\D/g, '');

/** The canonical form of an identifier of letters and digits. */
export const compactUpper = (value: string): string => value.replace(/[^\p{L}\p{N}]/gu, '').toUpperCase();

/** The canonical form of a value in which letter case matters, such as a key. */
export const asWritten = (value: string): string => value;

export const inFours = (value: string): string => value.replace(/.{4}(?=.)/g, '$& ');

/** The form that all spellings of a value share. */
export function canonicalValue(type: EntityType, value: string): string {
  const text = normalise(value).text.trim();
  // A type's own form can come out empty for an odd value, and would then match every other odd value.
  return type.canonical?.(inFigures(text)) || foldSpelling(text);
}
