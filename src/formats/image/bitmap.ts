import sharp, { type Metadata, type Sharp } from 'sharp';
import { invalidInput, tooLarge, type Limits } from '../../common';
import { toGrey, type Grey } from '../shared/ocr/grey';
import type { Size } from '../shared/ocr/word';
import type { Box } from '../transcript';

/** Upright sRGB pixels, with or without alpha, and nothing else of the file. */
export interface Bitmap extends Size {
  readonly pixels: Buffer;
  readonly channels: 3 | 4;
}

function refuseDamaged(): never {
  throw invalidInput('The image is damaged or cut short, and cannot be read.');
}

// Cameras and scanners write files with harmless warnings. The limit on pixels is checked here, to name it.
const decoder = (bytes: Buffer, page: number): Sharp =>
  sharp(bytes, { page, autoOrient: true, failOn: 'error', limitInputPixels: false });

export async function readHeader(bytes: Buffer, page: number, limits: Limits): Promise<Metadata> {
  const header = await decoder(bytes, page).metadata().catch(refuseDamaged);
  if (header.width * header.height > limits.image_pixels) {
    throw tooLarge("The image's number of pixels", 'image_pixels', limits.image_pixels);
  }
  return header;
}

export async function decode(bytes: Buffer, page: number): Promise<Bitmap> {
  const raw = decoder(bytes, page).toColourspace('srgb').raw();
  const { data: pixels, info } = await raw.toBuffer({ resolveWithObject: true }).catch(refuseDamaged);
  const channels = info.channels === 4 ? 4 : 3;
  // What a viewer never shows, and OCR never sees, must not travel on.
  if (channels === 4)
    for (let at = 0; at < pixels.length; at += 4) if (pixels[at + 3] === 0) pixels.writeUInt32LE(0, at);
  return { pixels, width: info.width, height: info.height, channels };
}

export const fromBitmap = ({ pixels, width, height, channels }: Bitmap): Sharp =>
  sharp(pixels, { raw: { width, height, channels }, limitInputPixels: false });

/** The shade that stands out from what is drawn: middle grey, if that is both dark and light. */
function backdrop({ pixels }: Bitmap): number {
  let [dark, light] = [0, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    if (pixels[at + 1]! > 190) light += pixels[at + 3]!;
    else dark += pixels[at + 3]!;
  }
  return light === 0 ? 255 : dark === 0 ? 0 : 150;
}

export function asGrey(bitmap: Bitmap): Promise<Grey> {
  const shade = bitmap.channels === 4 ? backdrop(bitmap) : 255;
  return toGrey(fromBitmap(bitmap).flatten({ background: { r: shade, g: shade, b: shade } }));
}

export function paintBlack({ pixels, width, channels }: Bitmap, box: Box): void {
  const black = Buffer.from([0, 0, 0, 255].slice(0, channels));
  for (let y = box.y; y < box.y + box.height; y++) {
    const start = (y * width + box.x) * channels;
    pixels.fill(black, start, start + box.width * channels);
  }
}
