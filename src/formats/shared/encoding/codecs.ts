import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';

export interface Decoded {
  readonly text: string;
  /** Gives the byte offset of an offset in the text. It walks on from the last one, so ask in order. */
  offsets(): (offset: number) => number;
}

export interface Codec {
  readonly name: string;
  decode(bytes: Buffer): Decoded;
  /** Undefined if the encoding cannot hold the text. */
  encode(text: string): Buffer | undefined;
}

function walking(text: string, bytesBetween: (start: number, end: number) => number): Decoded {
  return {
    text,
    offsets() {
      let [position, byte] = [0, 0];
      return (offset) => {
        byte += bytesBetween(position, offset);
        position = offset;
        return byte;
      };
    },
  };
}

/** One valid sequence of several bytes, in bytes read as Latin-1 (RFC 3629, section 4). */
const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}/g;
export const SEQUENCE_OR_STRAY = new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, 'g');

/** Logs and joined exports mix in bytes of Windows-1252, which are read as such. */
function decodeMixed(bytes: Buffer): Decoded {
  const text = bytes
    .toString('latin1')
    .replace(SEQUENCE_OR_STRAY, (found, at: number) =>
      found.length > 1
        ? bytes.toString('utf8', at, at + found.length)
        : WINDOWS_1252.decode(bytes.subarray(at, at + 1)).text,
    );
  return {
    text,
    offsets() {
      let [position, byte] = [0, 0];
      return (offset) => {
        while (position < offset) {
          const code = text.codePointAt(position)!;
          const character = String.fromCodePoint(code);
          const width = code < 0x80 ? 1 : Buffer.byteLength(character);
          byte += width > 1 && bytes.subarray(byte, byte + width).equals(Buffer.from(character)) ? width : 1;
          position += character.length;
        }
        return byte;
      };
    },
  };
}

export const UTF8: Codec = {
  name: 'utf-8',
  decode(bytes) {
    if (!isUtf8(bytes)) return decodeMixed(bytes);
    const text = bytes.toString();
    return walking(text, (start, end) => Buffer.byteLength(text.slice(start, end)));
  },
  encode: (text) => Buffer.from(text),
};

function utf16(name: string): Codec {
  const ordered = (bytes: Buffer): Buffer => (name === 'utf-16le' ? bytes : Buffer.from(bytes).swap16());
  return {
    name,
    decode: (bytes) => ({
      text: ordered(bytes.subarray(0, bytes.length - (bytes.length % 2))).toString('utf16le'),
      offsets: () => (offset) => offset * 2,
    }),
    encode: (text) => ordered(Buffer.from(text, 'utf16le')),
  };
}

function utf32(name: 'utf-32le' | 'utf-32be'): Codec {
  return {
    name,
    decode(bytes) {
      const text = iconv.decode(bytes, name, { stripBOM: false });
      return walking(text, (start, end) => iconv.encode(text.slice(start, end), name).length);
    },
    encode: (text) => iconv.encode(text, name),
  };
}

/** Feeds a decoder byte by byte, which is the only way to learn where a character of Shift JIS or GBK ends. */
function multiByteOffsets(bytes: Buffer, name: iconv.Encoding): (offset: number) => number {
  const decoder = iconv.getDecoder(name);
  let [position, byte] = [0, 0];
  return (offset) => {
    while (position < offset && byte < bytes.length) position += decoder.write(bytes.subarray(byte, ++byte)).length;
    return byte;
  };
}

function legacy(name: iconv.Encoding): Codec {
  return {
    name,
    decode(bytes) {
      const text = iconv.decode(bytes, name);
      return {
        text,
        offsets: () => (text.length === bytes.length ? (offset) => offset : multiByteOffsets(bytes, name)),
      };
    },
    encode(text) {
      const bytes = iconv.encode(text, name);
      return iconv.decode(bytes, name) === text ? bytes : undefined;
    },
  };
}

/** What a byte means in these depends on the bytes before it, so nothing can be spliced in. */
const readOnly = (name: string, decode: (bytes: Buffer) => string): Codec => ({
  name,
  decode: (bytes) => ({ text: decode(bytes), offsets: () => (offset) => offset }),
  encode: () => undefined,
});

export const WINDOWS_1252 = legacy('windows-1252');

const SPECIAL = [
  UTF8,
  WINDOWS_1252,
  utf16('utf-16le'),
  utf16('utf-16be'),
  utf32('utf-32le'),
  utf32('utf-32be'),
  readOnly('utf-7', (bytes) => iconv.decode(bytes, 'utf-7')),
  readOnly('iso-2022-jp', (bytes) => new TextDecoder('iso-2022-jp').decode(bytes)),
];

/** As in browsers, where `latin1` and `us-ascii` mean Windows-1252. */
function standardName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return label.trim().toLowerCase();
  }
}

export function codecNamed(label: string): Codec | undefined {
  const name = standardName(label);
  const special = SPECIAL.find((codec) => codec.name === name);
  if (special) return special;
  // iconv-lite also answers to names that are no charsets.
  return !/base.?64|hex|binary|utf|ucs|cesu/.test(name) && iconv.encodingExists(name) ? legacy(name) : undefined;
}
