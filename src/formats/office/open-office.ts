import { posix } from 'node:path';
import { CoatcheckError } from '../../common';
import type { Opener, OpenFile } from '../format';
import { readZip, writeZip } from '../shared/zip/zip';
import { readContentTypes, readRelationships } from './package/bookkeeping';
import { hasUsualName, isUnreadable, openEmbedded, whyNeverInspected } from './package/embedded';
import { PackageReader } from './package/package-reader';
import { isRelationships, Parts, type Part } from './package/parts';
import { readWorkbook } from './sheets/workbook';
import { descendantsOf, relationshipIdOf } from './xml/element';

function readPresentation(reader: PackageReader): void {
  const { main } = reader.parts;
  for (const entry of descendantsOf(main.parse().root, 'sldId')) {
    const slide = main.relationships.get(relationshipIdOf(entry) ?? '')?.target;
    if (!slide) continue;
    for (const part of [slide, ...['diagramData', 'chart', 'notesSlide'].flatMap((type) => slide.targets(type))])
      reader.read(part);
    reader.context.passages.separate('\n');
  }
}

/** By the root of the main part. Each reads what has an order; the rest follows. */
const KINDS = new Map<string, (reader: PackageReader) => void>([
  ['w:document', (reader) => reader.read(reader.parts.main)],
  ['x:workbook', readWorkbook],
  ['p:presentation', readPresentation],
]);

const unhandled = (what: string): CoatcheckError =>
  new CoatcheckError(
    'GUARDAI_UNSUPPORTED_MEDIA',
    `The file is ${what}, which is not among the kinds that are handled.`,
  );

/** A template or a file with macros has a media type of its own, which is that of its main part, shortened. */
const mediaTypeOf = ({ contentType }: Part): string =>
  /^application\/vnd\.[\w.-]{1,100}$/.test(contentType.replace('+xml', ''))
    ? contentType.replace(/(?:\.main)?\+xml$/, '').replace(/macroEnabled$/, '$&.12')
    : 'application/octet-stream';

/** Old drawings and other programs' data are not always well-formed, and the document does without them. */
function isReadable(part: Part): boolean {
  if (part.bytes.length > 0 && !/^customXml\/item\d*\.xml$|\.vml$/i.test(part.name)) return true;
  try {
    part.parse();
    return true;
  } catch (error) {
    if (isUnreadable(error)) return false;
    throw error;
  }
}

function readXmlParts(reader: PackageReader): void {
  const { all, contentTypes } = reader.parts;
  const collator = new Intl.Collator('en', { numeric: true });
  for (const part of all.toSorted((a, b) => collator.compare(a.name, b.name))) {
    if (part.owner?.isRemoved) part.isRemoved = true;
    if (part.isRemoved || reader.isOpen(part) || !part.isXml || !isReadable(part)) continue;
    const context = reader.open(part);
    if (part === contentTypes) readContentTypes(reader.parts, context);
    else if (isRelationships(part)) readRelationships(part, context);
    reader.finish(part);
  }
}

/** Opens what is not XML. On the way in, what cannot be opened is left out; on the way back it is left alone. */
async function openOtherParts(reader: PackageReader): Promise<Map<Part, OpenFile>> {
  const { reading, passages } = reader.context;
  const files = new Map<Part, OpenFile>();
  const isTransform = reading.direction === 'transform';
  let copies = 0;
  for (const part of reader.parts.all) {
    if (part.isRemoved || reader.isOpen(part) || whyNeverInspected(part)) continue;
    const file = part.isXml ? undefined : await openEmbedded(part, reading);
    if (file) {
      files.set(part, file);
      passages.separate('\n');
    } else if (isTransform) reader.remove(part, 'It is damaged, or of a kind that cannot be inspected.');
    if (!file || !isTransform || hasUsualName(part)) continue;
    do part.newName = posix.join(posix.dirname(part.name), `item${++copies}${posix.extname(part.name)}`);
    while (reader.parts.find(part.newName));
  }
  return files;
}

export const openOffice: Opener = async ({ bytes }, reading) => {
  const entries = await readZip(bytes, reading);
  if (!entries.some(({ name }) => /^(?:\[Content_Types\]\.xml|_rels\/\.rels)$/i.test(name)))
    throw unhandled('a zip archive');
  const parts = new Parts(entries, reading);
  const readInOrder = parts.main.isXml ? KINDS.get(parts.main.parse().root.name) : undefined;
  if (!readInOrder) throw unhandled('an Office file other than DOCX, XLSX and PPTX');

  const reader = new PackageReader(parts, reading);
  const { passages, onWrite } = reader.context;
  for (const part of reading.direction === 'transform' ? parts.all : []) {
    const reason = isRelationships(part) ? undefined : whyNeverInspected(part);
    if (reason) reader.remove(part, reason);
  }
  readInOrder(reader);
  readXmlParts(reader);
  const embedded = await openOtherParts(reader);
  passages.endReading();

  return {
    mediaType: mediaTypeOf(parts.main),
    async write() {
      passages.startWriting();
      for (const write of onWrite) write();
      const files = new Map<string, Uint8Array>();
      for (const part of parts.all) {
        if (part.isRemoved || part.owner?.isRemoved) continue;
        const written = reader.isOpen(part) ? part.xml.write() : await embedded.get(part)?.write();
        files.set(part.newName ?? part.name, written ?? part.bytes);
      }
      return writeZip(files);
    },
  };
};
