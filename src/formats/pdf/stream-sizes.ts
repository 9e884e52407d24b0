import { constants, inflateSync } from 'node:zlib';
import { tooLarge } from '../../common';
import type { Reading } from '../format';

const DICTIONARY_BYTES = 2048;
/** A stream may be packed several times over. */
const MOST_LAYERS = 4;

const isPacked = (data: Buffer): boolean =>
  data.length > 2 && (data[0]! & 0x0f) === 8 && data.readUInt16BE(0) % 31 === 0;

function unpackedSize(stream: Buffer, limit: number): number {
  let size = 0;
  try {
    for (let data = stream, layer = 0; layer < MOST_LAYERS && isPacked(data); layer++) {
      data = inflateSync(data, { maxOutputLength: limit, finishFlush: constants.Z_SYNC_FLUSH });
      size = data.length;
    }
  } catch (error) {
    // Any other fault is for the parser to judge.
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return Infinity;
  }
  return size;
}

function numberAfter(key: string): (dictionary: string) => number {
  const pattern = new RegExp(`/${key}\\s+(\\d+)(?!\\d|\\s+\\d+\\s+R)`);
  return (dictionary) => Number(pattern.exec(dictionary)?.[1] ?? 0);
}
const [widthIn, heightIn] = [numberAfter('Width'), numberAfter('Height')];

/** PDF.js unpacks a stream whole, with no limit, so the sizes are found out first. */
export function checkStreamSizes(bytes: Buffer, reading: Reading): void {
  const { image_pixels: pixels, unpacked_bytes: limit } = reading.limits;
  for (let from = 0, at = bytes.indexOf('stream'); at !== -1; at = bytes.indexOf('stream', from)) {
    const before = bytes.toString('latin1', Math.max(from, at - DICTIONARY_BYTES), at);
    from = at + 'stream'.length;
    if (!before.trimEnd().endsWith('>>')) continue;
    const dictionary = before.slice(before.lastIndexOf('obj') + 1);
    const isPicture = /\/Subtype\s*\/Image/.test(dictionary);
    if (isPicture && widthIn(dictionary) * heightIn(dictionary) > pixels) {
      throw tooLarge('The number of pixels of a picture in the PDF', 'image_pixels', pixels);
    }
    if (bytes[from] === 0x0d) from++;
    if (bytes[from] === 0x0a) from++;
    const size = unpackedSize(bytes.subarray(from), limit);
    // The pages of a scan are unpacked one at a time, so they do not add up.
    if (!isPicture || size > limit) reading.countUnpacked(size);
  }
}
