import { isAscii, isUtf8 } from 'node:buffer';
import { unmarkedUtf16 } from '../../../common/text/decode';
import { codecNamed, SEQUENCE_OR_STRAY, UTF8, WINDOWS_1252, type Codec } from './codecs';

const MARKS = Object.entries({
  'utf-8': 'efbbbf',
  // Before UTF-16, whose mark it starts with.
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
});
const SNIFFED_BYTES = 4096;

/** No code point needs the top byte, and few need the next. */
function unmarkedUtf32(bytes: Buffer): string | undefined {
  if (bytes.length === 0 || bytes.length % 4 !== 0) return undefined;
  const fits = (read: (at: number) => number): boolean => {
    for (let at = 0; at < Math.min(bytes.length, SNIFFED_BYTES); at += 4) if (read(at) > 0x2ffff) return false;
    return true;
  };
  if (fits((at) => bytes.readUInt32LE(at))) return 'utf-32le';
  return fits((at) => bytes.readUInt32BE(at)) ? 'utf-32be' : undefined;
}

/** Other encodings form a valid sequence by accident: Windows-1252 rarely, as in `ß“`, and Asian ones amid runs of strays. */
function isPartlyUtf8(bytes: Buffer): boolean {
  let [sequences, strays, straysInRuns] = [0, 0, 0];
  for (const { 0: found, index } of bytes.toString('latin1').matchAll(SEQUENCE_OR_STRAY)) {
    if (found.length > 1 && found[0] !== '\xdf') sequences++;
    else {
      strays++;
      if (bytes[index - 1]! > 0x7f) straysInRuns++;
    }
  }
  return sequences * 20 >= strays && sequences > straysInRuns;
}

/** The bytes outrank a declared charset, which is often left over from before the file was saved again. */
export function sniffEncoding(bytes: Buffer, charset?: string): { codec: Codec; markLength: number } {
  const start = bytes.toString('hex', 0, 4);
  const [marked, mark = ''] = MARKS.find(([, hex]) => start.startsWith(hex)) ?? [];
  const unicode = marked ?? unmarkedUtf32(bytes) ?? unmarkedUtf16(bytes);
  if (unicode) return { codec: codecNamed(unicode)!, markLength: mark.length / 2 };
  return { codec: unmarkedCodec(bytes, charset ? codecNamed(charset) : undefined), markLength: 0 };
}

function unmarkedCodec(bytes: Buffer, declared: Codec | undefined): Codec {
  const isWide = declared !== undefined && /^utf-(?:16|32)/.test(declared.name);
  if (isUtf8(bytes)) return declared && !isWide && isAscii(bytes) ? declared : UTF8;
  if (declared && (!isWide || bytes.includes(0))) return declared;
  return isPartlyUtf8(bytes) ? UTF8 : WINDOWS_1252;
}
