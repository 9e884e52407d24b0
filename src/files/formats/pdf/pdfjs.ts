import { dirname, join } from 'node:path';
import type * as Canvas from '@napi-rs/canvas';
import type * as PdfJs from 'pdfjs-dist/legacy/build/pdf.mjs';
import { invalidInput, type CoatcheckError } from '../../../errors';

// PDF.js is an ES module. Node's own `require` loads it, which a test runner's stand-in cannot.
const nodeRequire = process.getBuiltinModule('module').createRequire(__filename);

export const pdfjs = nodeRequire('pdfjs-dist/legacy/build/pdf.mjs') as typeof PdfJs;
// Once loaded, the parser is found by PDF.js and runs on this thread.
nodeRequire('pdfjs-dist/legacy/build/pdf.worker.mjs');
export const canvas = nodeRequire('@napi-rs/canvas') as typeof Canvas;

export type Document = PdfJs.PDFDocumentProxy;
export type PdfPage = PdfJs.PDFPageProxy;
export type Viewport = PdfJs.PageViewport;

export const packagedFile = (path: string): string =>
  join(dirname(nodeRequire.resolve('pdfjs-dist/package.json')), path);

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
    throw (error as Error | undefined)?.name === 'CoatcheckError' ? error : refusal(error);
  } finally {
    await task.destroy();
  }
}
