import sharp, { type Sharp } from 'sharp';
import type { Size } from './word';

// The cache would keep users' pictures in memory after their request.
sharp.cache(false);

/** One byte a pixel, row by row. */
export interface Grey extends Size {
  readonly pixels: Uint8Array;
}

export const fromGrey = ({ pixels, width, height }: Grey): Sharp =>
  sharp(pixels, { raw: { width, height, channels: 1 }, limitInputPixels: false });

export async function toGrey(image: Sharp): Promise<Grey> {
  const { data, info } = await image.toColourspace('b-w').removeAlpha().raw().toBuffer({ resolveWithObject: true });
  return { pixels: data, width: info.width, height: info.height };
}

export function commonestShade({ pixels }: Grey): number {
  const counts = new Uint32Array(256);
  for (let at = 0; at < pixels.length; at += 7) counts[pixels[at]!]!++;
  return counts.indexOf(Math.max(...counts));
}

/**
 * How far each pixel is from the shade around it, as dark on white.
 * Light text on a button, dark text beside it and text in a shadow all come out alike.
 */
export async function inkOf(picture: Grey): Promise<Grey> {
  const { width, height, pixels } = picture;
  const step = Math.max(2, Math.round(Math.sqrt(width * height) / 600));
  const [columns, rows] = [Math.ceil(width / step), Math.ceil(height / step)];
  const small = await toGrey(fromGrey(picture).resize(columns, rows, { fit: 'fill', kernel: 'nearest' }));
  const around = await toGrey(fromGrey(small).median(Math.min(15, columns, rows)));
  const paper = await toGrey(fromGrey(around).resize(width, height, { fit: 'fill', kernel: 'nearest' }));
  const ink = new Uint8Array(pixels.length);
  for (let at = 0; at < ink.length; at++) ink[at] = 255 - Math.abs(pixels[at]! - paper.pixels[at]!);
  return { width, height, pixels: ink };
}

/** As a PGM file, which costs nothing to write or read. */
export const asPgm = ({ pixels, width, height }: Grey): Buffer =>
  Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), pixels]);

/** Lifts the shadows of a photographed page, which would otherwise fall on the wrong side of OCR's one threshold. */
export async function evenlyLit(picture: Grey): Promise<Grey> {
  const { width, height } = picture;
  // A screenshot or clean scan has one exact shade for much of its paper, and no shadows.
  const paper = commonestShade(picture);
  if (picture.pixels.reduce((count, shade) => count + (shade === paper ? 1 : 0), 0) > (width * height) / 4)
    return picture;
  const [columns, rows] = [Math.ceil(width / 24), Math.ceil(height / 24)];
  const small = await toGrey(fromGrey(picture).resize(columns, rows, { fit: 'fill', kernel: 'nearest' }));
  const around = await toGrey(fromGrey(small).median(Math.min(9, columns, rows)));
  const light = await toGrey(fromGrey(around).resize(width, height, { fit: 'fill', kernel: 'linear' }));
  const pixels = picture.pixels.map((shade, at) => Math.min(255, (255 * shade) / Math.max(90, light.pixels[at]!)));
  return { width, height, pixels };
}
