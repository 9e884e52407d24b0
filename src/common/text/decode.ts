import { isUtf8 } from 'node:buffer';

const SNIFFED_BYTES = 4096;

/** Text from a file as people save it: UTF-8 or UTF-16, with or without a BOM, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const decoder = new TextDecoder(encodingOf(bytes));
  // Streaming avoids a fast path of some Node releases that reads Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  return unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
}

/** In UTF-16 every space, digit and Latin letter has a zero byte, always on the same side. */
export function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const length = Math.min(bytes.length, SNIFFED_BYTES);
  let zerosFirst = 0;
  let zerosSecond = 0;
  for (let i = 0; i < length; i += 2) {
    if (bytes[i] === 0) zerosFirst++;
    if (bytes[i + 1] === 0) zerosSecond++;
  }
  // A stray zero byte in UTF-8 text is not enough.
  if (Math.abs(zerosFirst - zerosSecond) * 16 <= length) return undefined;
  return zerosSecond > zerosFirst ? 'utf-16le' : 'utf-16be';
}
