import { invalidInput } from '../../common';
import { codecNamed } from '../shared/encoding/codecs';
import { decodeStart, readTextFile } from '../shared/encoding/text-file';
import { openEmbedded } from '../shared/views/embedded';
import { bytesOf, joinAll, rawOf, type ContentWriter, type Description, type Place, type Writer } from './part';
import { readLooseText, readTextBody, writeText } from './text-body';

type EntityReader = (raw: string, place: Place) => Promise<Writer>;

const MESSAGE = /^(?:message\/(?:rfc822|global|news|global-headers)|text\/rfc822-headers)$/;
const OWN_TEXT =
  /^(?:text\/(?:html|calendar|(?:x-)?vcard)|application\/ics|message\/.*(?:status|notification|report))$/;
/** These look like text, and hold names and addresses in base64. */
const OPAQUE = /^(?:application\/pgp-|message\/partial)/;

async function readMultipart(raw: string, about: Description, place: Place, readEntity: EntityReader): Promise<Writer> {
  const delimiter = `--${about.params.boundary?.trimEnd() ?? ''}`;
  const defaultType = about.mediaType === 'multipart/digest' ? 'message/rfc822' : undefined;
  const inner = { ...place, delimiters: [...place.delimiters, delimiter], defaultType };
  const writers: Writer[] = [];
  let [position, isOpen] = [0, false];
  const readUpTo = async (end: number): Promise<void> => {
    const piece = raw.slice(position, Math.max(position, end));
    writers.push(isOpen ? await readEntity(piece, inner) : readLooseText(piece, inner));
  };
  for (const { 0: line, index } of raw.matchAll(/(?<![^\n])--[^\n]*\n?/g)) {
    const ending = line.startsWith(delimiter) ? line.slice(delimiter.length).trim() : undefined;
    if (ending !== '' && ending !== '--') continue;
    // The line end before a boundary belongs to the boundary.
    const start = Math.max(position, index - (raw[index - 2] === '\r' ? 2 : 1));
    await readUpTo(start);
    [position, isOpen] = [index + line.length, ending === ''];
    const boundary = raw.slice(start, position);
    writers.push(() => boundary);
  }
  if (position === 0 && raw.trim() !== '')
    throw invalidInput('The mail is damaged: it lacks the boundary of its parts.');
  await readUpTo(raw.length);
  return joinAll(writers);
}

async function readAttachment(raw: string, about: Description, { reading }: Place): Promise<ContentWriter | undefined> {
  const { mediaType, params, fileName: name } = about;
  const bytes = bytesOf(raw);
  // Only the part's header knows a charset such as KOI8-R, so the file's reader is handed UTF-8.
  const text = params.charset && mediaType.startsWith('text/') ? readTextFile(bytes, params.charset) : undefined;
  const legacy = text && !/^utf-(?!7)/.test(text.encoding) && decodeStart(bytes) !== undefined ? text : undefined;
  const input = { bytes: legacy ? Buffer.from(legacy.text) : bytes, name, mediaType };
  const file = await openEmbedded(input, about.name, reading);
  reading.transcript.separate('\n');
  if (!file) return undefined;
  return async () => {
    const written = Buffer.from(await file.write());
    if (written.equals(input.bytes)) return { raw };
    if (!legacy) return { raw: rawOf(written) };
    return writeText(legacy, [{ start: 0, end: legacy.text.length, text: written.toString() }]);
  };
}

function whyOpaque(raw: string, { mediaType, params: { charset } }: Description): string | undefined {
  if (OPAQUE.test(mediaType)) return 'This kind of part cannot be inspected.';
  const isKnown =
    !charset || !mediaType.startsWith('text/') || /utf-?8|unknown|default/i.test(charset) || codecNamed(charset);
  // In ASCII, the escapes of ISO 2022 and HZ switch to another script.
  return isKnown || !(/[^\t-\r -~]/.test(raw) || raw.includes('~{')) ? undefined : 'Its charset is not known.';
}

/** Reads a part's decoded content. It gives nothing for a part that must be left out. */
export async function readContent(
  raw: string,
  about: Description,
  place: Place,
  readEntity: EntityReader,
): Promise<ContentWriter | undefined> {
  const { mediaType, fileName } = about;
  if (mediaType.startsWith('multipart/') || MESSAGE.test(mediaType)) {
    const write = await (MESSAGE.test(mediaType)
      ? readEntity(raw, place)
      : readMultipart(raw, about, place, readEntity));
    return async () => ({ raw: await write(), isFit: true });
  }
  if (raw === '') return () => ({ raw });
  const reason = whyOpaque(raw, about);
  if (reason && place.reading.direction === 'rehydrate') return () => ({ raw });
  if (reason) {
    place.reading.removed(about.name, reason);
    return undefined;
  }
  const isBody = OWN_TEXT.test(mediaType) || (mediaType === 'text/plain' && !fileName);
  const isText = isBody && !raw.startsWith('%PDF-') && decodeStart(bytesOf(raw)) !== undefined;
  return isText ? readTextBody(raw, about, place) : readAttachment(raw, about, place);
}
