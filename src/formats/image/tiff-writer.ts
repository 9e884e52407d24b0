import { deflateSync } from 'node:zlib';
import type { Bitmap } from './bitmap';

const [SHORT, LONG, RATIONAL] = [3, 4, 5];
const HEADER_BYTES = 8;

type Entry = readonly [tag: number, type: number, count: number, value: number];

/** Writes a TIFF page by page. sharp needs all pages in memory at once, and all of one size. */
export class TiffWriter {
  private readonly parts: Buffer[] = [Buffer.from('II*\0\0\0\0\0', 'latin1')];
  private length = HEADER_BYTES;

  addPage({ pixels, width, height, channels }: Bitmap, dotsPerInch: number): void {
    // A part ends with the place of the next directory.
    const previous = this.parts.at(-1)!;
    const strip = deflateSync(pixels);
    const stripAt = this.append(strip);
    const depthsAt = this.append(Buffer.from([8, 0, 8, 0, 8, 0, 8, 0]));
    const resolution = Buffer.from([0, 0, 0, 0, 1, 0, 0, 0]);
    resolution.writeUInt32LE(Math.round(dotsPerInch));
    const resolutionAt = this.append(resolution);
    const entries: Entry[] = [
      [256, LONG, 1, width],
      [257, LONG, 1, height],
      [258, SHORT, channels, depthsAt],
      [259, SHORT, 1, 8], // Deflate
      [262, SHORT, 1, 2], // RGB
      [273, LONG, 1, stripAt],
      [277, SHORT, 1, channels],
      [278, LONG, 1, height],
      [279, LONG, 1, strip.length],
      [282, RATIONAL, 1, resolutionAt],
      [283, RATIONAL, 1, resolutionAt],
    ];
    if (channels === 4) entries.push([338, SHORT, 1, 2]); // The fourth sample is alpha
    previous.writeUInt32LE(this.append(directoryOf(entries)), previous.length - 4);
  }

  get bytes(): Buffer {
    return Buffer.concat(this.parts);
  }

  /** Gives the part's offset, which TIFF wants even. */
  private append(part: Buffer): number {
    const padding = Buffer.alloc(this.length % 2);
    this.parts.push(padding, part);
    this.length += padding.length + part.length;
    return this.length - part.length;
  }
}

function directoryOf(entries: readonly Entry[]): Buffer {
  const directory = Buffer.alloc(2 + 12 * entries.length + 4);
  let at = directory.writeUInt16LE(entries.length);
  for (const [tag, type, count, value] of entries) {
    at = directory.writeUInt16LE(tag, at);
    at = directory.writeUInt16LE(type, at);
    at = directory.writeUInt32LE(count, at);
    at = directory.writeUInt32LE(value, at);
  }
  return directory;
}
