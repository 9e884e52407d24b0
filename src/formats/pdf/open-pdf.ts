import { tooLarge } from '../../common';
import type { Opener, Reading } from '../format';
import { CellKeys } from '../shared/ocr/cell-keys';
import type { PageText } from '../shared/ocr/page-text';
import { readComments, readUndrawnFields } from './annotations';
import { paintEdits } from './paint';
import { PdfWriter, safeRuns } from './pdf-writer';
import { withDocument, type Document } from './pdfjs';
import { PAGE_DPI, readPage } from './read-page';
import { render, viewportOf } from './render';
import { checkStreamSizes } from './stream-sizes';

const JPEG_QUALITY = 80;

async function readPages(document: Document, reading: Reading): Promise<PageText[][]> {
  const { limits, transcript } = reading;
  if (document.numPages > limits.pages) throw tooLarge("The PDF's number of pages", 'pages', limits.pages);
  const pages: PageText[][] = [];
  const cellKeys = new CellKeys();
  let [hasComments, hasUndrawnFields] = [false, false];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    if (number > 1) transcript.separate('\n\n');
    pages.push(await readPage(page, reading, cellKeys));
    if (await readUndrawnFields(page, reading)) hasUndrawnFields = true;
    if (await readComments(page, reading)) hasComments = true;
    page.cleanup();
  }
  if (reading.direction === 'transform') {
    if (hasUndrawnFields)
      reading.removed('form fields', 'Those that the page does not draw are in the text, but not in the new PDF.');
    if (hasComments) reading.removed('comments', 'They are in the text, but not in the new PDF.');
    if (await document.getAttachments()) reading.removed('attachments', 'Files attached to a PDF are not inspected.');
  }
  return pages;
}

async function writePages(document: Document, pages: readonly PageText[][], reading: Reading): Promise<Uint8Array> {
  const writer = await PdfWriter.create();
  for (const [index, texts] of pages.entries()) {
    const page = await document.getPage(index + 1);
    const viewport = viewportOf(page, PAGE_DPI, reading.limits);
    const sheet = await render(page, viewport);
    paintEdits(sheet.getContext('2d'), texts, reading.direction);
    await writer.addPage(await sheet.encode('jpeg', JPEG_QUALITY), viewport, viewport.scale, texts.flatMap(safeRuns));
    page.cleanup();
  }
  return writer.save();
}

export const openPdf: Opener = async ({ bytes }, reading) => {
  checkStreamSizes(bytes, reading);
  const pages = await withDocument(bytes, (document) => readPages(document, reading));
  const hasNothingToRestore = (): boolean =>
    reading.direction === 'rehydrate' && pages.flat().every(({ edits }) => edits.length === 0);
  return {
    mediaType: 'application/pdf',
    // Opened again, since nothing would close a document that is never written.
    write: () =>
      hasNothingToRestore() ? bytes : withDocument(bytes, (document) => writePages(document, pages, reading)),
  };
};
