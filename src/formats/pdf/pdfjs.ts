import { dirname, join } from 'node:path';
import * as pdfjs from 'pdfjs-dist/legacy/build/pdf.mjs';
// Once loaded, the parser is found by PDF.js and runs on this thread.
import 'pdfjs-dist/legacy/build/pdf.worker.mjs';
import { CoatcheckError, invalidInput } from '../../common';

export { pdfjs };

export type Document = pdfjs.PDFDocumentProxy;
export type PdfPage = pdfjs.PDFPageProxy;
export type Viewport = pdfjs.PageViewport;

export const packagedFile = (path: string): string => join(dirname(require.resolve('pdfjs-dist/package.json')), path);

function refusal(error: unknown): CoatcheckError {
  return (error as Error | undefined)?.name === 'PasswordException'
    ? invalidInput('The PDF is encrypted: it needs a password to open.')
    : invalidInput('The PDF is damaged or cut short, and cannot be read.');
}

/** Scripts in the file are never run, and fonts and decoders come from the package. */
export async function withDocument<T>(bytes: Buffer, use: (document: Document) => Promise<T>): Promise<T> {
  const task = pdfjs.getDocument({
    data: new Uint8Array(bytes),
    isEvalSupported: false,
    useSystemFonts: false,
    // Its warnings quote the file.
    verbosity: pdfjs.VerbosityLevel.ERRORS,
    standardFontDataUrl: packagedFile('standard_fonts/'),
    cMapUrl: packagedFile('cmaps/'),
    iccUrl: packagedFile('iccs/'),
    wasmUrl: packagedFile('wasm/'),
  });
  try {
    return await use(await task.promise);
  } catch (error) {
    throw error instanceof CoatcheckError ? error : refusal(error);
  } finally {
    await task.destroy();
  }
}
