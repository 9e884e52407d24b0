import type { Finding, ScanHints } from '../../detector';
import type { TableCell } from '../../records/tables';
import { Layout } from '../../regions';
import { findAtAnchors } from './anchors';
import { fieldOf, type Field } from './fields';
import { FindingList, type Findings } from './findings';
import { AUTHOR, FILE_NAME, findAuthor, findHandles, findInFileName } from './identifiers';
import { findInPaths } from './paths';
import { findInValue } from './values';

export { readsAsName } from './mentions';

function findInColumns(text: string, cells: readonly TableCell[], found: Findings): void {
  if (cells.length === 0) return;
  const fields = new Map<string, Field | undefined>();
  for (const cell of cells) {
    if (!fields.has(cell.header)) fields.set(cell.header, fieldOf(cell.header));
    const field = fields.get(cell.header);
    if (field) findInValue(text, cell, field, found);
  }
}

/** Finds the people, companies and places that their context or a name list makes plain, with few false alarms. */
export function scanNames(
  text: string,
  { key, parentKey, threshold }: ScanHints,
  cells: readonly TableCell[] = new Layout(text).cells,
): Finding[] {
  const found = new FindingList();
  findAtAnchors(text, found);
  findInColumns(text, cells, found);
  findHandles(text, found);
  if (key === FILE_NAME) findInFileName(text, found);
  if (key === AUTHOR) findAuthor(text, found);
  const field = key === undefined ? undefined : fieldOf(key, parentKey);
  if (field) findInValue(text, { start: 0, end: text.length }, field, found);
  return found.outermost(threshold);
}

export function namesInPaths(text: string, { threshold }: ScanHints): Finding[] {
  const found = new FindingList();
  findInPaths(text, found);
  return found.outermost(threshold);
}
