/** A piece of text with one label. `other` is a named thing of a type that the tagger does not report. */
export interface Piece {
  readonly text: string;
  readonly label?: Label;
}

export type Label = 'person' | 'company' | 'location' | 'other';

export interface Passage {
  readonly language: string;
  readonly pieces: readonly Piece[];
}

export const textOf = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text).join('');

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const mapWords = (text: string, change: (word: string) => string): string => text.replace(/\p{L}+/gu, change);
