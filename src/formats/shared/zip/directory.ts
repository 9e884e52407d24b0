import { invalidInput, tooLarge, type CoatcheckError } from '../../../common';

/** An entry of the central directory (APPNOTE 4.3.12), which is right also where a data descriptor follows the data. */
export interface Listed {
  readonly name: string;
  readonly isDeflated: boolean;
  readonly checksum: number;
  /** As declared, so not to be trusted. */
  readonly size: number;
  readonly packed: Buffer;
}

export const damagedZip = (why: string): CoatcheckError => invalidInput(`The file is a damaged zip archive: ${why}.`);

const END = Buffer.from('PK\x05\x06', 'latin1');
const END_LENGTH = 22;
const LOCATOR_LENGTH = 20;
const [LOCAL_HEADER, CENTRAL_HEADER, ZIP64_LOCATOR] = [0x04034b50, 0x02014b50, 0x07064b50];
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

function slice(bytes: Buffer, start: number, length: number): Buffer {
  if (start < 0 || start + length > bytes.length) throw damagedZip('a record lies outside it');
  return bytes.subarray(start, start + length);
}

const readLong = (bytes: Buffer, at: number): number => Number(slice(bytes, at, 8).readBigUInt64LE());

function findDirectory(bytes: Buffer): { count: number; start: number } {
  const end = bytes.length < END_LENGTH ? -1 : bytes.lastIndexOf(END, -END_LENGTH);
  if (end < 0) throw damagedZip('its end is missing');
  if (end >= LOCATOR_LENGTH && bytes.readUInt32LE(end - LOCATOR_LENGTH) === ZIP64_LOCATOR) {
    const record = readLong(bytes, end - LOCATOR_LENGTH + 8);
    return { count: readLong(bytes, record + 32), start: readLong(bytes, record + 48) };
  }
  return { count: bytes.readUInt16LE(end + 10), start: bytes.readUInt32LE(end + 16) };
}

/** Takes each number that did not fit from the zip64 extra field, where they stand in the same order. */
function widen(numbers: readonly number[], extra: Buffer): number[] {
  if (!numbers.includes(IN_ZIP64)) return [...numbers];
  let at = 0;
  while (slice(extra, at, 4).readUInt16LE() !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let next = 0;
  return numbers.map((number) => (number === IN_ZIP64 ? readLong(extra, at + 4 + 8 * next++) : number));
}

function dataAt(bytes: Buffer, offset: number, length: number): Buffer {
  const header = slice(bytes, offset, 30);
  if (header.readUInt32LE() !== LOCAL_HEADER) throw damagedZip('an entry is not where it is listed');
  return slice(bytes, offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28), length);
}

export function readDirectory(bytes: Buffer, mostEntries: number): Listed[] {
  const { count, start } = findDirectory(bytes);
  if (count > mostEntries) throw tooLarge("The number of the archive's entries", 'archive_entries', mostEntries);
  const entries: Listed[] = [];
  let packedBytes = 0;
  for (let at = start; entries.length < count;) {
    const header = slice(bytes, at, 46);
    if (header.readUInt32LE() !== CENTRAL_HEADER) throw damagedZip('its directory cannot be read');
    if (header.readUInt16LE(8) & 1) throw invalidInput('The file is an encrypted zip archive. Remove its password.');
    const method = header.readUInt16LE(10);
    if (method !== STORED && method !== DEFLATED) throw damagedZip('an entry is neither stored nor deflated');
    const name = slice(bytes, at + 46, header.readUInt16LE(28));
    const extra = slice(bytes, at + 46 + name.length, header.readUInt16LE(30));
    const [size, packedSize, offset] = widen(
      [24, 20, 42].map((field) => header.readUInt32LE(field)),
      extra,
    );
    // Entries that share their data would cost time out of all proportion, even if they inflate to nothing.
    packedBytes += packedSize!;
    if (packedBytes > bytes.length) throw damagedZip('its entries overlap');
    entries.push({
      name: name.toString().replaceAll('\\', '/'),
      isDeflated: method === DEFLATED,
      checksum: header.readUInt32LE(16),
      size: size!,
      packed: dataAt(bytes, offset!, packedSize!),
    });
    at += 46 + name.length + extra.length + header.readUInt16LE(32);
  }
  return entries;
}
