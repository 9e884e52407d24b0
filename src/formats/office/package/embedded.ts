import { posix } from 'node:path';
import { CoatcheckError } from '../../../common';
import type { OpenFile, Reading } from '../../format';
import type { Part } from './parts';

/** Matched against a part's name and content type. */
const NEVER_INSPECTED: readonly (readonly [RegExp, string])[] = [
  [/thumbnail/i, 'A thumbnail is too small to be read.'],
  [/vba(?:Project|Data)/i, 'Macros cannot be inspected.'],
  [/printerSettings/i, 'Printer settings cannot be inspected.'],
  [/oleObject|activeX/i, 'An OLE object or a control cannot be inspected.'],
  [/_xmlsignatures/i, 'A signature names the signer, and no longer holds.'],
  [/\.(?:odttf|fntdata) /i, 'An embedded font cannot be inspected.'],
  [/\.(?:svg|emf|wmf|emz|wmz) |inkml/i, 'A vector picture or handwriting cannot be inspected.'],
  [/\.bin /i, 'Binary data cannot be inspected.'],
];
const USUAL_NAME =
  /^(?:image|media|hdphoto|thumbnail|oleObject|printerSettings|vbaProject|vbaData|activeX|font|item|ink|sig|origin|afchunk|vmlDrawing|header|footer|document|slide|Microsoft_(?:Office_)?(?:Excel|Word|PowerPoint)_[A-Za-z_-]{0,30})\d{0,5}\.[a-z\d]{2,7}$/;
const USUAL_FOLDER =
  /^(?:(?:word|xl|ppt|docProps|customXml|_xmlsignatures|media|embeddings|printerSettings|activeX|fonts|ink|drawings|slides|glossary)(?:\/|$)|\.$)*$/;

/** Some programs name a part after the file that it came from. */
export const hasUsualName = ({ name }: Part): boolean => USUAL_NAME.test(posix.basename(name));

/** What a part may be called in a response. */
export const labelOf = (part: Part, index: number): string =>
  hasUsualName(part) && USUAL_FOLDER.test(posix.dirname(part.name)) ? part.name : `part ${index + 1}`;

export const whyNeverInspected = ({ name, contentType, isZip }: Part): string | undefined =>
  isZip ? undefined : NEVER_INSPECTED.find(([pattern]) => pattern.test(`${name} ${contentType}`))?.[1];

/** Whether an error is about one part, which can be left out. A limit is about the whole file. */
export const isUnreadable = (error: unknown): boolean =>
  error instanceof CoatcheckError && (error.status === 400 || error.status === 415);

export async function openEmbedded(part: Part, reading: Reading): Promise<OpenFile | undefined> {
  // A picture was painted over, and holds no tokens.
  if (reading.direction === 'rehydrate' && part.contentType.startsWith('image/')) return undefined;
  try {
    return await reading.openNested({
      bytes: part.bytes,
      name: posix.basename(part.name),
      mediaType: part.contentType,
    });
  } catch (error) {
    if (isUnreadable(error)) return undefined;
    throw error;
  }
}
