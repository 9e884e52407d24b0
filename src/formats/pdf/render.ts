import { createCanvas, type Canvas } from '@napi-rs/canvas';
import type { Limits } from '../../common';
import type { Grey } from '../shared/ocr/grey';
import { pdfjs, type PdfPage, type Viewport } from './pdfjs';

const POINTS_PER_INCH = 72;
/** An A2 page at the resolution of the output. A poster is drawn more coarsely. */
const MOST_PIXELS = 12_000_000;
const LONGEST_SIDE = 16_000;

export function viewportOf(page: PdfPage, dotsPerInch: number, limits: Limits): Viewport {
  const { width, height } = page.getViewport({ scale: 1 });
  const fitting = Math.sqrt(Math.min(MOST_PIXELS, limits.image_pixels) / (width * height));
  return page.getViewport({
    scale: Math.min(dotsPerInch / POINTS_PER_INCH, fitting, LONGEST_SIDE / Math.max(width, height)),
  });
}

interface RunningTask {
  readonly _internalRenderTask: { readonly operatorList: { readonly fnArray: readonly number[] } };
}

/** The page as a viewer shows it, with its filled-in fields and stamps. */
export async function render(page: PdfPage, viewport: Viewport, { withText } = { withText: true }): Promise<Canvas> {
  const sheet = createCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height));
  // The filter gets only an index, into a list that differs from the public one.
  const isNotText = (index: number): boolean =>
    (task as unknown as RunningTask)._internalRenderTask.operatorList.fnArray[index] !== pdfjs.OPS.showText;
  const task = page.render({ canvas: sheet as never, viewport, operationsFilter: withText ? undefined : isNotText });
  await task.promise;
  return sheet;
}

export function greyOf(sheet: Canvas): Grey {
  const rgba = sheet.data();
  const pixels = new Uint8Array(rgba.length / 4);
  for (let at = 0; at < pixels.length; at++) {
    pixels[at] = (rgba[4 * at]! * 77 + rgba[4 * at + 1]! * 150 + rgba[4 * at + 2]! * 29) >> 8;
  }
  return { pixels, width: sheet.width, height: sheet.height };
}
