import { isAscii, isUtf8 } from 'node:buffer';
import { applyEdits, type Edit } from '../../../common/span';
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

export interface TextFile {
  /** Without the byte order mark. */
  readonly text: string;
  /** Such as `utf-8`, `utf-16le` or `windows-1252`. */
  readonly encoding: string;
  canEncode(text: string): boolean;
  /**
   * Makes the sorted edits to `text`, and keeps every other byte. If the encoding cannot hold one of them,
   * the whole file becomes UTF-8 with a byte order mark. A format that has escapes asks `canEncode` first.
   */
  write(edits: Iterable<Edit>): Buffer;
}

const START_BYTES = 64 * 1024;
const PARTS_TO_JOIN = 512;
// Logs hold bells, backspaces, colour codes and field separators. They do not hold these.
const isBinaryCode = (code: number): boolean => code === 0 || (code > 1 && code < 7) || (code > 13 && code < 26);
/** UTF-16 within other text, as Windows PowerShell appends it. */
const WIDE_TEXT = /(?:\0[ -~]){4}/;

export function isText(text: string): boolean {
  let count = 0;
  for (let i = 0; i < text.length; i++) if (isBinaryCode(text.charCodeAt(i))) count++;
  return count < 2 || (count * 100 < text.length && !WIDE_TEXT.test(text));
}

export function readWith(codec: Codec, bytes: Buffer, markLength = 0): TextFile {
  const body = bytes.subarray(markLength);
  const decoded = codec.decode(body);
  return {
    text: decoded.text,
    encoding: codec.name,
    canEncode: (text) => codec.encode(text) !== undefined,
    write(given) {
      // Unicode holds any text, so only the other encodings may need the edits twice.
      const edits = /^utf-(?:8|16|32)/.test(codec.name) ? given : [...given];
      const byteAt = decoded.offsets();
      const joined = [bytes.subarray(0, markLength)];
      const parts: Buffer[] = [];
      let copied = 0;
      for (const edit of edits) {
        const encoded = codec.encode(edit.text);
        if (!encoded) return Buffer.from(`\ufeff${applyEdits(decoded.text, [...edits])}`);
        parts.push(body.subarray(copied, byteAt(edit.start)), encoded);
        copied = byteAt(edit.end);
        if (parts.length >= PARTS_TO_JOIN) joined.push(Buffer.concat(parts.splice(0)));
      }
      return Buffer.concat([...joined, ...parts, body.subarray(copied)]);
    },
  };
}

/** Reads UTF-8, UTF-16 and UTF-32 with or without a mark, else the declared charset, else Windows-1252. */
export function readTextFile(bytes: Buffer, charset?: string): TextFile {
  const { codec, markLength } = sniffEncoding(bytes, charset);
  return readWith(codec, bytes, markLength);
}

/** The start of a file, decoded, or undefined if the file is not text. */
export function decodeStart(bytes: Buffer): string | undefined {
  const { text } = readTextFile(bytes.subarray(0, START_BYTES));
  return isText(text) ? text : undefined;
}
