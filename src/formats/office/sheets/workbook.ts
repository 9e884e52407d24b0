import type { PackageReader } from '../package/package-reader';
import type { Part } from '../package/parts';
import { readElements } from '../read-elements';
import { attributeOf, childOf, descendantsOf, relationshipIdOf, type XmlElement } from '../xml/element';
import type { Workbook } from './cells';
import { dateFormat, formatsOfStyles } from './numbers';
import { PivotCache } from './pivot-cache';
import { SharedStrings } from './shared-strings';
import { Sheet } from './sheet';

/** Before any formula is read. */
function declareNames({ parts, context: { names, passages } }: PackageReader, root: XmlElement): void {
  const tables = parts.all
    .filter(({ contentType }) => contentType.endsWith('.table+xml'))
    .map((part) => part.parse().root);
  for (const element of [...descendantsOf(root, 'definedName'), ...tables, ...descendantsOf(root, 'sheet')]) {
    for (const name of [attributeOf(element, 'name'), attributeOf(element, 'displayName')]) {
      if (!name || name.startsWith('_xlnm.')) continue;
      // A sheet's name is scanned where its rows begin.
      if (element.local === 'sheet') names.declare('sheet', name, passages.echo(name));
      else names.declare('range', name, passages.aside(names.textOf(name)));
    }
  }
}

function readSheet(reader: PackageReader, part: Part | undefined, workbook: Workbook, index: number): void {
  if (!part?.isXml || reader.isOpen(part)) return;
  const sheet = new Sheet(reader.open(part), workbook, index);
  part.parse((element) => sheet.take(element));
  sheet.end();
  reader.finish(part);
}

function readPivotCache(reader: PackageReader, definition: Part): void {
  if (reader.isOpen(definition)) return;
  const cache = new PivotCache();
  cache.readDefinition(definition.parse().root, reader.open(definition));
  reader.finish(definition);
  for (const records of definition.targets('pivotCacheRecords')) {
    if (reader.isOpen(records)) continue;
    const part = reader.open(records);
    records.parse((element) => {
      if (element.name !== 'x:r') return false;
      cache.readRecord(element, part);
      readElements(element, part);
      return true;
    });
    reader.finish(records);
  }
}

export function readWorkbook(reader: PackageReader): void {
  const { main, all } = reader.parts;
  const { names, passages } = reader.context;
  const { root } = main.parse();
  declareNames(reader, root);

  const [styles] = main.targets('styles');
  const isFrom1904 = /^(?:1|true)$/.test(attributeOf(childOf(root, 'x:workbookPr'), 'date1904') ?? '');
  const table = main.targets('sharedStrings')[0] ?? all.find(({ name }) => /sharedStrings\.xml$/i.test(name));
  const strings = table && new SharedStrings(reader.open(table));
  table?.parse((element) => strings!.take(element));
  const formats = styles ? formatsOfStyles(styles.parse().root, isFrom1904) : [];
  const workbook = { strings, formats, asDate: dateFormat(isFrom1904) };

  for (const [index, element] of descendantsOf(root, 'sheet').entries()) {
    const name = attributeOf(element, 'name') ?? '';
    names.declare('sheet', name, passages.main(names.textOf(name)));
    passages.separate('\n');
    readSheet(reader, main.relationships.get(relationshipIdOf(element) ?? '')?.target, workbook, index);
    passages.separate('\n');
  }
  if (table) strings!.end(reader.finish(table));
  for (const part of all) if (part.contentType.endsWith('.pivotCacheDefinition+xml')) readPivotCache(reader, part);
}
