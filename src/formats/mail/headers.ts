import libmime from 'libmime';
import { invalidInput } from '../../common';
import { applyEdits } from '../../common/span';
import { readTextFile } from '../shared/encoding/text-file';
import { SourceEditor } from '../shared/views/source-editor';
import { digest } from '../shared/views/view';
import { stretchesOf } from './header-values';
import { bytesOf, rawOf, type Place } from './part';

const NAME = /^([\w.-]+)[ \t]*:[ \t]*/;
/** Keys and pictures in base64, which name or show their owner. */
const OPAQUE = /^(?:autocrypt|autocrypt-gossip|face|x-face)$/;

interface Header {
  /** In lower case, and empty for a line that is no header. */
  readonly name: string;
  readonly value: string;
  write(): string;
}

const folded = (line: string, lineEnd: string): string =>
  rawOf(
    Buffer.from(
      libmime
        .foldLines(line, 76)
        .replace(/\r\n(?=[ \t]*(?:\r\n|$))/g, '')
        .replaceAll('\r\n', lineEnd),
    ),
  );

/** Folding changes the spacing. */
const wordsOf = (texts: readonly string[]): string => texts.join('').replace(/[\s\p{Cc}]/gu, '');

function readHeader(raw: string, { reading, lineEnd }: Place): Header {
  const ending = /\r?\n$/.exec(raw)?.[0] ?? '';
  const line = readTextFile(bytesOf(raw)).text.replace(/\r?\n/g, '');
  const [label = '', written = ''] = NAME.exec(line) ?? [];
  const [name, value] = [written.toLowerCase(), line.slice(label.length)];
  if (OPAQUE.test(name) && reading.direction === 'transform') {
    reading.removed(`the ${name} header`, 'It cannot be inspected.');
    return { name, value, write: () => '' };
  }
  const stretches = stretchesOf(name, value).map((stretch) => {
    if (typeof stretch === 'string') return { source: stretch };
    return { ...stretch, editor: new SourceEditor(stretch.text, reading) };
  });
  const scanned = stretches.filter((stretch) => 'editor' in stretch);
  let lead = label;
  for (const stretch of stretches) {
    if (!('editor' in stretch)) {
      // It tells whose address is whose.
      if (stretch.source === ',' && lead === ' ') lead = ', ';
      continue;
    }
    const { editor, view, key } = stretch;
    reading.transcript.separate(lead);
    editor.scan(view?.(editor.root) ?? editor.root, { key });
    lead = ' ';
  }
  if (scanned.length > 0) reading.transcript.separate('\n');

  const write = (): string => {
    const texts = scanned.map(({ text, editor }) => applyEdits(text, editor.edits()));
    if (scanned.every(({ text }, i) => text === texts[i])) return raw;
    const kept = reading.direction === 'rehydrate' && reading.origins.find(digest(raw), wordsOf(texts));
    if (kept) return kept;
    let next = 0;
    const spelt = stretches.map((stretch) => {
      if (!('editor' in stretch)) return stretch.source;
      const text = texts[next++]!;
      return text === stretch.text && !stretch.isUnclosed
        ? stretch.source
        : stretch.spell(text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' '));
    });
    // A line that is no header is made to continue the one before, so that no restored value can name one.
    const rewritten =
      folded((label || (reading.direction === 'rehydrate' ? ' ' : '')) + spelt.join(''), lineEnd) + ending;
    const before = wordsOf(scanned.map(({ text }) => text));
    if (reading.direction === 'transform' && scanned.every(({ editor }) => editor.isReversible)) {
      reading.origins.keep(digest(rewritten), before, raw);
    }
    return rewritten;
  };
  return { name, value, write };
}

function withCharset(header: string, charset: string): string {
  const type = libmime.parseHeaderValue(header.replace(NAME, '').replace(/\r?\n/g, '') || 'text/plain');
  return `Content-Type: ${libmime.buildHeaderValue({ value: type.value, params: { ...type.params, charset } })}`;
}

/** The header lines of a message or part. One without a value in it is written as it came. */
export class Headers {
  private readonly headers: Header[];

  constructor(
    raw: string,
    private readonly place: Place,
  ) {
    this.headers = raw === '' ? [] : raw.split(/(?<=\n)(?![ \t])/).map((line) => readHeader(line, place));
    if (raw !== '') place.reading.transcript.separate('\n');
  }

  first(name: string): string | undefined {
    return this.headers.find((header) => header.name === name)?.value;
  }

  /** Where two of these disagree, a mail program may see other content than was inspected. */
  only(name: 'content-type' | 'content-transfer-encoding'): string | undefined {
    const kinds = this.headers.filter((header) => header.name === name).map(({ value }) => /[\w/-]*/.exec(value)![0]);
    if (new Set(kinds.map((kind) => kind.toLowerCase())).size > 1) {
      throw invalidInput(`The mail is damaged: a part has ${name} headers that disagree.`);
    }
    return this.first(name);
  }

  write({ dropped, added = [], charset }: { dropped?: RegExp; added?: string[]; charset?: string } = {}): string {
    const { lineEnd } = this.place;
    const lines: string[] = [];
    let type = '';
    for (const header of this.headers) {
      if (charset && header.name === 'content-type') type = bytesOf(header.write()).toString();
      else if (!dropped?.test(header.name)) lines.push(header.write());
    }
    for (const line of charset ? [withCharset(type, charset), ...added] : added) {
      if (lines.at(-1)?.endsWith('\n') === false) lines.push(lineEnd);
      lines.push(folded(line, lineEnd) + lineEnd);
    }
    return lines.join('');
  }
}
