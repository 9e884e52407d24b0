import { zipSync } from 'fflate';
import { crc32, createInflateRaw } from 'node:zlib';
import { CoatcheckError, tooLarge } from '../../../common';
import type { Reading } from '../../format';
import { damagedZip, readDirectory, type Listed } from './directory';

export interface ZipEntry {
  readonly name: string;
  readonly bytes: Buffer;
}

type Caps = Pick<Reading, 'limits' | 'countUnpacked'>;

const CHUNK_BYTES = 64 * 1024;

async function unpack({ isDeflated, packed, size, checksum }: Listed, caps: Caps): Promise<Buffer> {
  const source: AsyncIterable<Buffer> | Buffer[] =
    isDeflated && packed.length > 0 ? createInflateRaw({ chunkSize: CHUNK_BYTES }).end(packed) : [packed];
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of source) {
      caps.countUnpacked(chunk.length);
      length += chunk.length;
      // An entry that outgrows its declared size is refused either way. It is only counted on, to name the cause.
      if (length <= size) chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof CoatcheckError ? error : damagedZip('an entry cannot be inflated');
  }
  const bytes = Buffer.concat(chunks);
  if (length !== size || crc32(bytes) !== checksum) throw damagedZip('an entry does not match its checksum');
  return bytes;
}

/** The files of an archive, in its own order. */
export async function readZip(bytes: Buffer, caps: Caps): Promise<ZipEntry[]> {
  const { archive_entries, unpacked_bytes } = caps.limits;
  const files = readDirectory(bytes, archive_entries).filter(({ name }) => !name.endsWith('/'));
  if (files.reduce((sum, { size }) => sum + size, 0) > unpacked_bytes) {
    throw tooLarge('The unpacked size of the file', 'unpacked_bytes', unpacked_bytes);
  }
  // Programs differ in which of the two they show.
  if (new Set(files.map(({ name }) => name.toLowerCase())).size < files.length) {
    throw damagedZip('two entries have the same name');
  }
  const entries: ZipEntry[] = [];
  for (const file of files) entries.push({ name: file.name, bytes: await unpack(file, caps) });
  return entries;
}

/** With no comments, owners or real times: those of an upload are not carried over. */
export const writeZip = (files: ReadonlyMap<string, Uint8Array>): Uint8Array =>
  zipSync(Object.fromEntries(files), { level: 4, mtime: new Date(1980, 0, 2) });
