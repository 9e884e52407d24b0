import type { Reading } from '../format';
import type { Names } from './sheets/names';
import { editedText, type Passage, type Passages } from './text/passages';
import type { Place } from './xml/element';
import type { XmlPart } from './xml/xml-part';

/** What the readers of one package share. */
export interface PackageContext {
  readonly reading: Reading;
  readonly passages: Passages;
  readonly names: Names;
  /** Run in order, once the passages have their edits. */
  readonly onWrite: (() => void)[];
}

export interface PartContext extends PackageContext {
  readonly xml: XmlPart;
  /** The part is a template or a cache, and no part of what a person reads. */
  readonly isAside: boolean;
  /** Whether a relationship of this part leads to one that is left out. */
  isRemoved(relationshipId: string): boolean;
  /** Lists something within this part as left out. */
  removed(reason: string): void;
}

/** Gives a text as it is to be written, or nothing if it stays as it is. */
export type Rewrite = () => string | undefined;

export const rewriteOf =
  (passage: Passage): Rewrite =>
  () =>
    passage.edits.length > 0 ? editedText(passage) : undefined;

export function whenChanged({ onWrite }: PackageContext, rewrite: Rewrite, write: (text: string) => void): void {
  onWrite.push(() => {
    const text = rewrite();
    if (text !== undefined) write(text);
  });
}

export function rewriteAttribute(part: PartContext, place: Place, name: string, rewrite: Rewrite): void {
  whenChanged(part, rewrite, (text) => part.xml.setAttribute(place, name, text));
}

export const mapped =
  (rewrite: Rewrite, change: (text: string) => string): Rewrite =>
  () => {
    const text = rewrite();
    return text === undefined ? undefined : change(text);
  };
