import type { Format } from '../format';
import type * as Pdf from './open-pdf';

/** Readers accept a few bytes before the header. A text that only speaks of one has no object after it. */
function isPdf(bytes: Buffer, text: string | undefined): boolean {
  const start = bytes.toString('latin1', 0, 1024);
  if (/^(\xef\xbb\xbf)?\s*%PDF-\d/.test(start)) return true;
  const isContainer = start.startsWith('PK') || /^content-type:/im.test(start.split('%PDF-')[0]!);
  return text === undefined && !isContainer && /%PDF-\d\.\d\s+(?:%(?:.{0,200}\S)?\s+)?\d+ \d+ obj/.test(start);
}

export const formats: readonly Format[] = [
  {
    recognises: ({ bytes }, text) => isPdf(bytes, text),
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- PDF.js loads with the first PDF
    load: () => Promise.resolve((require('./open-pdf') as typeof Pdf).openPdf),
  },
];
