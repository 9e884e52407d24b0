import type { Edit } from '../../common';
import type { Opener, Reading } from '../format';
import { readKeepingCharset } from '../shared/encoding/open-text';
import { decodeStart, type TextFile } from '../shared/encoding/text-file';
import { SourceEditor } from '../shared/views/source-editor';
import { DataUris } from './data-uris';
import { escapesFor } from './escapes';
import { readMarkup } from './markup';
import type { Passage } from './page';

const DECLARED = /<(?:meta\s[^<>]{0,200}?charset|\?xml\s[^<>]{0,60}?encoding)\s*=\s*(?:["']\s*)?([\w:.-]+)/i;

export const declaredCharset = (bytes: Buffer): string | undefined => DECLARED.exec(decodeStart(bytes) ?? '')?.[1];

/** Reads a page or fragment into the transcript. What it returns gives the edits to the file's text. */
export async function readHtml(file: TextFile, reading: Reading): Promise<() => Promise<Edit[]>> {
  const editor = new SourceEditor(file.text, reading);
  const passages: Passage[] = [];
  const dataUris = new DataUris(editor, reading);
  readMarkup(editor.root, {
    passages,
    dataUris,
    escapes: escapesFor(file),
    depth: 0,
    maxDepth: reading.limits.file_depth,
  });
  for (const [i, { view, key, row }] of passages.entries()) {
    editor.scan(view, { key: key?.() });
    reading.transcript.separate(row && row === passages[i + 1]?.row ? '\t' : '\n');
  }
  await dataUris.open();
  return async () => {
    await dataUris.write();
    return editor.edits();
  };
}

export const openHtml: Opener = async ({ bytes }, reading) => {
  const file = readKeepingCharset(bytes, declaredCharset(bytes), reading);
  const edits = await readHtml(file, reading);
  const isSvg = /<(html|body|svg|div|p)[\s>]/i.exec(file.text)?.[1] === 'svg' && /<\/svg>$/.test(file.text.trimEnd());
  return { mediaType: isSvg ? 'image/svg+xml' : 'text/html', write: async () => file.write(await edits()) };
};
