import type { Limits } from '../../common';
import type { Reading } from '../format';
import type { CellKeys } from '../shared/ocr/cell-keys';
import { overlapFinder } from '../shared/ocr/marks';
import { PageText } from '../shared/ocr/page-text';
import { OCR_PADDING, readPicture } from '../shared/ocr/read-picture';
import { areaOf, onPage, scaled, sharedArea, type Word } from '../shared/ocr/word';
import { glyphsOf, type Operators } from './glyphs';
import { unreadableFonts, wordsOf } from './live-words';
import { pdfjs, type PdfPage, type Viewport } from './pdfjs';
import { greyOf, render, viewportOf } from './render';

/** Of the pages written, and of the boxes reported. */
export const PAGE_DPI = 150;
const OCR_DPI = 250;
const LIVE_PADDING = 0.06;

const { OPS } = pdfjs;
const PICTURES = new Set([
  OPS.paintImageXObject,
  OPS.paintInlineImageXObject,
  OPS.paintImageMaskXObject,
  OPS.setFillColorN,
]);
/** Rules and boxes take fewer numbers than the outline of a letter. */
const OUTLINE_NUMBERS = 24;

/** A picture, or text that has been turned into curves. */
function mayHoldDrawnText({ fnArray, argsArray }: Operators): boolean {
  return fnArray.some((operator, index) => {
    if (operator !== OPS.constructPath) return PICTURES.has(operator);
    const [painting, [path]] = argsArray[index] as [number, [ArrayLike<number> | null]];
    return painting !== OPS.endPath && (path?.length ?? 0) > OUTLINE_NUMBERS;
  });
}

async function recognisedWords(page: PdfPage, shown: Viewport, withText: boolean, limits: Limits): Promise<Word[]> {
  const viewport = viewportOf(page, OCR_DPI, limits);
  const words = await readPicture(greyOf(await render(page, viewport, { withText })));
  return words.map((word) => ({ ...word, ...scaled(word, shown.scale / viewport.scale) }));
}

/** The page's own text, and then what only OCR can read. */
export async function readPage(
  page: PdfPage,
  { direction, limits, transcript }: Reading,
  cellKeys: CellKeys,
): Promise<PageText[]> {
  const viewport = viewportOf(page, PAGE_DPI, limits);
  const size = { width: Math.ceil(viewport.width), height: Math.ceil(viewport.height), number: page.pageNumber };
  const sheet = { left: 0, top: 0, right: size.width, bottom: size.height };
  const operators = await page.getOperatorList();

  // An invisible layer is another program's OCR, which may have missed what the page shows. On the way back it holds the tokens.
  const isReturning = direction === 'rehydrate';
  const glyphs = (await glyphsOf(page, viewport, operators)).filter((glyph) => isReturning || !glyph.isInvisible);
  const unreadable = unreadableFonts(glyphs);
  const live = wordsOf(glyphs.filter(({ font }) => !unreadable.has(font))).filter(
    (word) => sharedArea(onPage(word), sheet) > 0,
  );
  const texts = [new PageText(live, size, LIVE_PADDING, transcript, cellKeys)];

  const withText = unreadable.size > 0;
  if (isReturning || !(withText || mayHoldDrawnText(operators))) return texts;
  const liveAt = overlapFinder(withText ? live.map(onPage) : [], (frame) => frame);
  const isKnown = (word: Word): boolean =>
    liveAt(onPage(word)).some(
      (frame) => sharedArea(frame, onPage(word)) > 0.6 * Math.max(areaOf(frame) / 2, areaOf(word)),
    );
  const recognised = (await recognisedWords(page, viewport, withText, limits)).filter((word) => !isKnown(word));
  if (recognised.length === 0) return texts;
  if (live.length > 0) transcript.separate('\n\n');
  return [...texts, new PageText(recognised, size, OCR_PADDING, transcript, cellKeys)];
}
