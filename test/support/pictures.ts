import { dirname, join } from 'node:path';
import sharp from 'sharp';

const FONT_FILE = join(
  dirname(require.resolve('pdfjs-dist/package.json')),
  'standard_fonts/LiberationSans-Regular.ttf',
);

interface Look {
  size?: number;
  colour?: string;
  background?: string;
}

/** A PNG just large enough for the text, in a font that every machine has. */
export async function pictureOf(text: string, { size = 18, colour = '#000', background = '#fff' }: Look = {}) {
  const markup = `<span foreground="${colour}">${text}</span>`;
  const type = { text: markup, font: `Liberation Sans ${size}`, fontfile: FONT_FILE, rgba: true, spacing: size >> 1 };
  const margins = { left: 12, top: 12, right: 12, bottom: 12, background: '#0000' };
  const clear = await sharp({ text: type }).extend(margins).png().toBuffer();
  return background === 'none' ? clear : sharp(clear).flatten({ background }).png().toBuffer();
}
