import { tooLarge } from '../../common';
import type { Opener } from '../format';
import { PageText } from '../shared/ocr/page-text';
import { OCR_PADDING, readPicture } from '../shared/ocr/read-picture';
import { asGrey, decode, fromBitmap, paintBlack, readHeader, type Bitmap } from './bitmap';
import { imageKind } from './recognise';
import { TiffWriter } from './tiff-writer';

const QUALITY = 90;

export const openImage: Opener = async ({ bytes }, reading) => {
  const { limits, transcript } = reading;
  const kind = imageKind(bytes)!;
  const mediaType = `image/${kind}`;
  // A picture holds boxes, not tokens.
  if (reading.direction === 'rehydrate') return { mediaType, write: () => bytes };

  const { pages: frames = 1, density = 72 } = await readHeader(bytes, 0, limits);
  const pageCount = kind === 'tiff' ? frames : 1;
  if (pageCount > limits.pages) throw tooLarge("The image's number of pages", 'pages', limits.pages);
  if (frames > pageCount) reading.removed('frames after the first', 'An animation is not inspected.');
  for (let page = 1; page < pageCount; page++) await readHeader(bytes, page, limits);

  const pages: PageText[] = [];
  for (let page = 0; page < pageCount; page++) {
    const picture = await asGrey(await decode(bytes, page));
    const size = { width: picture.width, height: picture.height, number: pageCount > 1 ? page + 1 : undefined };
    if (page > 0) transcript.separate('\n\n');
    pages.push(new PageText(await readPicture(picture), size, OCR_PADDING, transcript));
  }

  // Decoded again, so that a document's pictures are not all in memory at once.
  async function redacted(page: number): Promise<Bitmap> {
    const bitmap = await decode(bytes, page);
    const text = pages[page]!;
    for (const box of text.edits.flatMap((edit) => text.boxesOf(edit))) paintBlack(bitmap, box);
    return bitmap;
  }

  async function write(): Promise<Buffer> {
    if (kind === 'tiff') {
      const tiff = new TiffWriter();
      for (let page = 0; page < pageCount; page++) tiff.addPage(await redacted(page), density);
      return tiff.bytes;
    }
    const image = fromBitmap(await redacted(0));
    return (kind === 'png' ? image.png() : image.toFormat(kind, { quality: QUALITY })).toBuffer();
  }

  return { mediaType, write };
};
