import { CoatcheckError } from '../../common/errors';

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
