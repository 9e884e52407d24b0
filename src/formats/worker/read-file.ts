import { loadOpener } from '..';
import { CoatcheckError, invalidInput, tooLarge } from '../../common';
import type { FileInput, OpenFile, Reading } from '../format';
import { OriginTable } from '../origins';
import { decodeStart } from '../shared/encoding/text-file';
import { Transcript } from '../transcript';
import type { HeldFile, ReadOrder, RemovedPart } from './file-reader';

const SAVE_AS_IMAGE = 'Save it as PNG or JPEG.';
const UNPACK = 'Send the files in it one by one.';

/** Matched against the first bytes, read as Latin-1. The first match names the kind. */
const KINDS: readonly (readonly [signature: RegExp, name: string, advice?: string])[] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/s, 'a legacy Office file (.doc, .xls, .ppt or .msg)', 'Save it as DOCX, XLSX, PPTX or EML.'],
  [/^PK.{28}mimetypeapplication\/vnd\.oasis/s, 'an OpenDocument file', 'Save it as DOCX, XLSX or PPTX.'],
  [/^PK.{28}mimetypeapplication\/epub/s, 'an EPUB book'],
  [/^PK[^ -\xff]{2}/, 'a zip archive', UNPACK],
  [/^.(?<=[^ -\xff])\x8b/s, 'a gzip archive', UNPACK],
  [/^(?:7z\xbc\xaf|Rar![^ -\xff]|BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|.{257}ustar)/s, 'an archive', UNPACK],
  [/^GIF8[79]a/, 'a GIF image', SAVE_AS_IMAGE],
  [/^.{4}ftyp(?:hei[cxms]|hev[cx]|m[is]f1)/s, 'a HEIC image', SAVE_AS_IMAGE],
  [/^.{4}ftypavi[fs]/s, 'an AVIF image', SAVE_AS_IMAGE],
  [/^BM.{4}\0{4}/s, 'a BMP image', SAVE_AS_IMAGE],
  [/^(?:.{4}ftyp|ID3[^ -\xff]|OggS\0|fLaC|RIFF.{4}(?:WAVE|AVI )|.E\xdf\xa3)/s, 'audio or video'],
  [/^\{\\rtf/, 'an RTF document', 'Save it as DOCX.'],
  [/^SQLite format 3\0/, 'an SQLite database', 'Export its tables as CSV.'],
  [/^(?:\x7fELF|MZ.\0)/s, 'a program'],
];

const HANDLED = 'text, JSON, CSV, HTML, EML, DOCX, XLSX, PPTX, PDF, PNG, JPEG, WebP and TIFF';

/** The refusal of a file that no format recognises. */
export function unhandledKind(bytes: Buffer): CoatcheckError {
  const start = bytes.toString('latin1', 0, 512);
  const [, name, advice = `These are: ${HANDLED}.`] = KINDS.find(([signature]) => signature.test(start)) ?? [];
  const what = name ? `The file is ${name}, which is not among` : 'The file is of none of';
  return new CoatcheckError('GUARDAI_UNSUPPORTED_MEDIA', `${what} the kinds that are handled. ${advice}`);
}

/** RTF is made of letters, but spells names with escapes and hides pictures in hex: read as text, it would leak. */
export const onlyLooksLikeText = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 5) === '{\\rtf';

/** A parser's own message may quote the file, so it is kept out of the refusal. */
async function parsing<T>(work: () => Promise<T> | T): Promise<T> {
  try {
    return await work();
  } catch (error) {
    // The reader of a picture inside a document may be missing, which is no fault of the file's.
    if (error instanceof CoatcheckError || (error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') throw error;
    throw Object.defineProperty(invalidInput('The file is damaged: it cannot be read.'), 'cause', { value: error });
  }
}

/** Reads a file in this process. */
export async function readFile({ file, direction, limits, origins: known }: ReadOrder): Promise<HeldFile> {
  const transcript = new Transcript();
  const origins = new OriginTable(known);
  const removed: RemovedPart[] = [];
  let unpacked = 0;

  const open = async (input: FileInput, depth: number): Promise<OpenFile | undefined> => {
    const opener = onlyLooksLikeText(input.bytes) ? undefined : await loadOpener(input, decodeStart(input.bytes));
    if (!opener) return undefined;
    if (depth > limits.file_depth) throw tooLarge('The nesting of files', 'file_depth', limits.file_depth);
    const reading: Reading = {
      direction,
      limits,
      transcript,
      origins,
      countUnpacked(bytes) {
        unpacked += bytes;
        if (unpacked <= limits.unpacked_bytes) return;
        throw tooLarge('The unpacked size of the file in bytes', 'unpacked_bytes', limits.unpacked_bytes);
      },
      removed: (part, reason) => void removed.push({ part, reason }),
      openNested: (nested) => open(nested, depth + 1),
    };
    return parsing(() => opener(input, reading));
  };

  const opened = await open(file, 0);
  if (!opened) throw unhandledKind(file.bytes);
  const { text, packedFields: fields, hasBoxes } = transcript;
  if (Buffer.byteLength(text) > limits.file_text_bytes) {
    throw tooLarge("The size of the file's text in bytes", 'file_text_bytes', limits.file_text_bytes);
  }
  return {
    content: { mediaType: opened.mediaType, text, fields, hasBoxes, removed },
    boxesOf: (spans) => Promise.resolve(spans.map(([start, end]) => transcript.boxesOf(start, end))),
    async write(edits) {
      transcript.distribute(edits);
      const { buffer, byteOffset, byteLength } = await parsing(() => opened.write());
      return { bytes: Buffer.from(buffer, byteOffset, byteLength), removed, origins: known ? [] : origins.all };
    },
    release: () => undefined,
  };
}
