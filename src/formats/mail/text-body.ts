import { invalidInput } from '../../common';
import { applyEdits, type Edit } from '../../common/span';
import type { Reading } from '../format';
import { declaredCharset, readHtml } from '../html/html-file';
import { readKeepingCharset } from '../shared/encoding/open-text';
import type { TextFile } from '../shared/encoding/text-file';
import { SourceEditor } from '../shared/views/source-editor';
import { foldedView, ViewBuilder, type View } from '../shared/views/view';
import type { Content, ContentWriter, Description, Place, Writer } from './part';
import { bytesOf, delimitersIn, rawOf } from './part';

const quoteDepth = (text: string, lineStart: number): number => {
  let end = lineStart;
  while (text[end] === '>') end++;
  return end - lineStart;
};

/** RFC 3676: a line that ends in a space goes on in the next, if that is quoted as deeply. */
export function flowedView(body: View, deletesSpace: boolean): View {
  return body.decode(/ \r?\n(>*) ?(?=[^\r\n])/g, ({ 1: quotes, index, input }) => {
    const lineStart = input.lastIndexOf('\n', index) + 1;
    const isSignatureLine = index - lineStart === 2 && input.startsWith('--', lineStart);
    if (isSignatureLine || quoteDepth(input, lineStart) !== quotes!.length) return undefined;
    return deletesSpace ? '' : ' ';
  });
}

/** A file within the text, as uuencode writes it. Its lines have no small letters. */
const UUENCODED = /^begin [0-7]{3} .*\r?\n(?=[!-M][ -`]{4})/gm;

/** Text that its charset cannot hold becomes UTF-8. */
export function writeText(file: TextFile, edits: readonly Edit[]): Content {
  if (edits.every(({ text }) => file.canEncode(text))) return { raw: rawOf(file.write(edits)) };
  return { raw: rawOf(Buffer.from(applyEdits(file.text, edits))), newCharset: 'utf-8' };
}

function withoutUuencoded(editor: SourceEditor, name: string, reading: Reading): View {
  const { root } = editor;
  const rest = new ViewBuilder(root);
  const end = /(?<=\n)(?![ -`]+\r?(?:\n|$))/g;
  let copied = 0;
  for (const { 0: line, index } of reading.direction === 'transform' ? root.text.matchAll(UUENCODED) : []) {
    const start = (end.lastIndex = index + line.length);
    rest.copy(copied, start);
    copied = end.exec(root.text)?.index ?? root.text.length;
    if (copied === start) continue;
    editor.replace(root.slice(start, copied), '');
    reading.removed(`a uuencoded file in ${name}`, 'This encoding cannot be inspected.');
  }
  return rest.copy(copied, root.text.length).build();
}

function readPlain(file: TextFile, { name, mediaType, params }: Description, { reading }: Place): () => Edit[] {
  if (/^-----BEGIN PGP MESSAGE-----/m.test(file.text)) {
    throw invalidInput('The mail is encrypted, so it cannot be inspected.');
  }
  const editor = new SourceEditor(file.text, reading);
  let view = withoutUuencoded(editor, name, reading);
  if (/calendar|vcard|ics/.test(mediaType)) view = foldedView(view);
  else if (params.format?.toLowerCase() === 'flowed') view = flowedView(view, params.delsp?.toLowerCase() === 'yes');
  editor.scan(view);
  reading.transcript.separate('\n');
  return () => editor.edits();
}

export async function readTextBody(raw: string, about: Description, place: Place): Promise<ContentWriter> {
  const bytes = bytesOf(raw);
  const isHtml = about.mediaType === 'text/html';
  const charset = about.params.charset ?? (isHtml ? declaredCharset(bytes) : undefined);
  const file = readKeepingCharset(bytes, charset, place.reading);
  // What is labelled ASCII is read as Windows-1252, to be lenient. It is not written so.
  const isAscii = /^(?:(?:us-)?ascii)?$/i.test(charset ?? '') && !file.hadAccents && !/[\x80-\xff]/.test(raw);
  const target = isAscii ? { ...file, canEncode: (text: string) => !/[\x80-\uffff]/.test(text) } : file;
  const edits = isHtml ? await readHtml(target, place.reading) : readPlain(target, about, place);
  return async () => ({ ...writeText(target, await edits()), isFit: file.hadAccents });
}

/** Text outside any part, which can have no transfer encoding: a preamble, an epilogue, a mailbox's `From ` line. */
export function readLooseText(raw: string, place: Place): Writer {
  if (raw.trim() === '') return () => raw;
  const file = readKeepingCharset(bytesOf(raw), undefined, place.reading);
  const field = place.reading.transcript.add(file.text);
  place.reading.transcript.separate('\n');
  return () => {
    const written = rawOf(file.write(field.edits));
    if (delimitersIn(written, place) <= delimitersIn(raw, place) && !raw.startsWith('From ')) return written;
    const inOneLine = (text: string): string => text.replace(/[\r\n]+/g, ' ').replace(/^-|^From /, ' $&');
    const flat = rawOf(file.write(field.edits.map((edit) => ({ ...edit, text: inOneLine(edit.text) }))));
    return raw.startsWith('From ') ? flat : flat.replace(/^--/gm, ' --');
  };
}
