import type { View } from '../shared/views/view';
import type { DataUris } from './data-uris';
import type { Escapes } from './escapes';

/** Asked only once the whole page is read, since a label or header may come later. */
export type Key = () => string | undefined;

/** What becomes one field: a paragraph, an attribute's value, a script. */
export interface Passage {
  readonly view: View;
  readonly key?: Key;
  /** The same for the cells of one table row. */
  readonly row?: object;
}

/** What the readers of one file share. */
export interface Page {
  readonly passages: Passage[];
  readonly dataUris: DataUris;
  readonly escapes: Escapes;
  /** How many documents this one lies within, by way of `srcdoc`, comments and templates. */
  readonly depth: number;
  readonly maxDepth: number;
}

export function addPassage(page: Page, passage: Passage): void {
  if (/\S/.test(passage.view.text)) page.passages.push({ ...passage, view: page.dataUris.hide(passage.view) });
}
