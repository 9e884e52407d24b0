import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { CoatcheckError } from '../../../common';
import type { FileInput, Reading } from '../../format';
import { digest } from '../views/view';
import { codecNamed } from './codecs';
import { isText, readTextFile, readWith, type TextFile } from './text-file';

const SAMPLE_LENGTH = 64 * 1024;
/** No western word has five accented letters in a row. Cyrillic, Greek or Chinese read as Windows-1252 is full of them. */
const FOREIGN_RUN = /(?!(.)\1\1)[\u0080-\ufffd]{5,}/g;

export const unsupported = (message: string): CoatcheckError =>
  new CoatcheckError('GUARDAI_UNSUPPORTED_MEDIA', message);

/** Stands for a whole safe file in the session's origins. */
export const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('base64');

function isMisread({ encoding, text }: TextFile): boolean {
  if (encoding !== 'windows-1252') return false;
  const sample = text.slice(0, SAMPLE_LENGTH);
  const inRuns = sample.match(FOREIGN_RUN)?.join('').length ?? 0;
  return inRuns * 3 > sample.replace(/[\0-\x7f]+/g, '').length;
}

/**
 * Reads a file that must be text throughout. One whose only accents were in its values leaves as plain ASCII,
 * which tells nothing of its encoding, so that is kept for the way back.
 */
export function openText(
  { bytes, mediaType }: FileInput,
  { direction, origins }: Reading,
  declared?: string,
): TextFile {
  const charset = declared ?? /;\s*charset="?([\w.:-]+)/i.exec(mediaType ?? '')?.[1];
  const kept = direction === 'rehydrate' && origins.find('encoding', digestOf(bytes));
  const file = kept ? readWith(codecNamed(kept)!, bytes) : readTextFile(bytes, charset);
  if (!isText(file.text)) throw unsupported('The file mixes text with binary data, or with text in another encoding.');
  if (direction === 'rehydrate') return file;
  if (isMisread(file)) {
    throw unsupported(
      'The encoding of the text is not known. Save it as UTF-8, or name its charset in the media type.',
    );
  }
  return {
    ...file,
    write(edits) {
      const written = file.write(edits);
      // A caller may not name the charset again.
      const isLegacy = !/^utf-(?:8|16|32)/.test(file.encoding);
      if (isLegacy && written.toString('hex', 0, 3) !== 'efbbbf')
        origins.keep('encoding', digestOf(written), file.encoding);
      return written;
    },
  };
}

export interface KeptText extends TextFile {
  /** On the way back: these very bytes had accents before their values were swapped. */
  readonly hadAccents: boolean;
}

/** Text whose only accents were in its values goes out as ASCII, which no longer shows what encoding it had. */
export function readKeepingCharset(bytes: Buffer, charset: string | undefined, reading: Reading): KeptText {
  const { direction, origins } = reading;
  const kept = direction === 'rehydrate' && isAscii(bytes) ? origins.find(digest(bytes), 'charset') : undefined;
  const file = readTextFile(bytes, kept ?? charset);
  return {
    ...file,
    hadAccents: kept !== undefined,
    write(edits) {
      const written = file.write(edits);
      if (direction === 'transform' && isAscii(written) && !isAscii(bytes)) {
        origins.keep(digest(written), 'charset', file.encoding);
      }
      return written;
    },
  };
}
