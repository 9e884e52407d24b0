import { HEADER_SEARCH_ROWS, rowKeys } from '../../shared/tables/column-keys';
import { attributeOf, childOf, descendantsOf, textOf, type XmlElement } from '../xml/element';

/** Word's own limit is 63. */
const WIDEST_SPAN = 64;

const textIn = (cell: XmlElement): string =>
  descendantsOf(cell, 'p')
    .map((paragraph) => descendantsOf(paragraph, 't').map(textOf).join(''))
    .join(' ');

function gridOf(row: XmlElement): (XmlElement | undefined)[] {
  const gap = (properties: XmlElement | undefined, name: string, less: number): undefined[] => {
    const columns = Number(attributeOf(childOf(properties, name), 'val'));
    return Array.from({ length: Math.min(columns, WIDEST_SPAN) - less }, () => undefined);
  };
  return [
    ...gap(childOf(row, 'w:trPr'), 'w:gridBefore', 0),
    ...descendantsOf(row, 'tc').flatMap((cell) => [cell, ...gap(childOf(cell, 'w:tcPr'), 'w:gridSpan', 1)]),
  ];
}

/** The header or label that each cell of a Word or PowerPoint table stands under. */
export function* keysOfCells(table: XmlElement): Generator<[XmlElement, string | undefined]> {
  const grid = descendantsOf(table, 'tr').map(gridOf);
  const texts = grid.map((row) => row.map((cell) => (cell ? textIn(cell) : '')));
  const keysOf = rowKeys(texts.slice(0, HEADER_SEARCH_ROWS));
  for (const [index, row] of grid.entries()) {
    const keys = keysOf(texts[index]!);
    for (const [column, cell] of row.entries()) if (cell) yield [cell, keys[column]];
  }
}
