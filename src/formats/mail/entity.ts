import libmime from 'libmime';
import { invalidInput, tooLarge } from '../../common';
import { readContent } from './content';
import { Headers } from './headers';
import { delimitersIn, type Content, type Place, type Writer } from './part';
import { encodeQuoted, isUnencoded, readTransfer } from './transfer';

const NOTE = '[A part that could not be inspected was removed.]';
const AS_QUOTED = { dropped: /^content-transfer-encoding$/, added: ['Content-Transfer-Encoding: quoted-printable'] };
const ENCRYPTED = /^(?:multipart\/encrypted|application\/(?:x-)?pkcs7-mime|application\/x-microsoft-rpmsg-message)$/;

/** Its header lines, the empty line after them, and its body. */
function split(raw: string): [string, string, string] {
  if (
    !/^[\w.-]+[ \t]*:/.test(raw) &&
    !/^(?:content-[\w-]+|from|to|subject):/im.test(raw.split(/\n\r?\n|^\r?\n/, 1)[0]!)
  ) {
    const gap = /^(?:\r?\n)?/.exec(raw)![0];
    return ['', gap, raw.slice(gap.length)];
  }
  const gap = /(?<=\n)\r?\n/.exec(raw);
  return gap ? [raw.slice(0, gap.index), gap[0], raw.slice(gap.index + gap[0].length)] : [raw, '', ''];
}

/** Whether a body with no transfer encoding has gained what it cannot hold: a boundary, or 8 bits in 7. */
function needsEncoding({ raw, isFit }: Content, before: string, encoding: string, place: Place): boolean {
  if (delimitersIn(raw, place) > delimitersIn(before, place)) return true;
  const eightBits = /[\x80-\xff]/;
  return !isFit && !/8|binary/.test(encoding) && eightBits.test(raw) && !eightBits.test(before);
}

/** Reads a message, or one part of it. */
export async function readEntity(raw: string, place: Place): Promise<Writer> {
  const { reading, lineEnd } = place;
  const { archive_entries: mostParts, json_depth: deepest } = reading.limits;
  if (++place.parts.count > mostParts) throw tooLarge('The number of mail parts', 'archive_entries', mostParts);
  if (place.depth > deepest) throw tooLarge('The nesting of mail parts', 'json_depth', deepest);
  const name = `mail part ${place.parts.count}`;

  const [head, gap, body] = split(raw);
  // Read as plain text, the encoded parts further down would go unseen.
  if (head === '' && place.depth === 0) throw invalidInput('The mail is damaged: it does not start with its headers.');
  const headers = new Headers(head, place);
  const type = libmime.parseHeaderValue(headers.only('content-type') ?? place.defaultType ?? 'text/plain');
  const mediaType = /^[\w.+-]+\/[\w.+-]+/.exec(type.value.toLowerCase())?.[0] ?? 'text/plain';
  if (ENCRYPTED.test(mediaType)) throw invalidInput('The mail is encrypted or sealed, so it cannot be inspected.');
  const encoding = /[\w-]+/.exec(headers.only('content-transfer-encoding') ?? '')?.[0].toLowerCase() ?? '';
  const disposition = libmime.parseHeaderValue(headers.first('content-disposition') ?? '');
  const fileName = libmime.decodeWords(disposition.params.filename ?? type.params.name ?? '') || undefined;

  const transfer = readTransfer(body, encoding, lineEnd);
  if (!transfer) reading.removed(name, 'Its transfer encoding is not known.');
  else if (transfer.hasRemainder) reading.removed(`the end of ${name}`, 'It is not valid base64.');
  const inner = { ...place, depth: place.depth + 1, defaultType: undefined };
  const description = { name, mediaType, params: type.params, fileName };
  const write = transfer && (await readContent(transfer.content, description, inner, readEntity));

  return async () => {
    if (!transfer || !write)
      return headers.write({ dropped: /^content-/, added: ['Content-Type: text/plain'] }) + lineEnd + NOTE + lineEnd;
    const content = await write();
    if (content.raw === transfer.content && !transfer.hasRemainder) return headers.write() + gap + body;
    const recodes = isUnencoded(encoding) && needsEncoding(content, body, encoding, place);
    const written = headers.write({ ...(recodes && AS_QUOTED), charset: content.newCharset });
    const encoded = recodes ? encodeQuoted(content.raw, lineEnd) : transfer.encode(content.raw);
    // Without the empty line, a restored `Bcc: …` at the start of a part would be a header.
    const needsGap = written !== '' || (reading.direction === 'rehydrate' && /^[\w.-]+[ \t]*:/.test(encoded));
    return written + (gap || (needsGap ? lineEnd : '')) + encoded;
  };
}
