import { isAscii } from 'node:buffer';
import type { Reading } from '../../format';
import { readTextFile, type TextFile } from '../encoding/text-file';
import { digest } from './view';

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
