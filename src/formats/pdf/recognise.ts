import type { FileInput } from '../format';

/** Readers accept a few bytes before the header. A text that only speaks of one has no object after it. */
export function isPdf({ bytes }: FileInput, text: string | undefined): boolean {
  const start = bytes.toString('latin1', 0, 1024);
  if (/^(\xef\xbb\xbf)?\s*%PDF-\d/.test(start)) return true;
  const isContainer = start.startsWith('PK') || /^content-type:/im.test(start.split('%PDF-')[0]!);
  return text === undefined && !isContainer && /%PDF-\d\.\d\s+(?:%(?:.{0,200}\S)?\s+)?\d+ \d+ obj/.test(start);
}
