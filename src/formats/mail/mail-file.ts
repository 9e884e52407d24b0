import type { Opener, Reading } from '../format';
import { readTextFile } from '../shared/encoding/text-file';
import { readEntity } from './entity';
import { bytesOf, joinAll, rawOf, type Place, type Writer } from './part';
import { readLooseText } from './text-body';

const MBOX_LINE = /(?<![^\n])(From [^\n]*\n)(?=[\w.-]+:)/;

/** A mailbox file holds any number of messages, each after a line of its own. */
async function readMessages(raw: string, reading: Reading): Promise<Writer> {
  const lead = /^(?:\xef\xbb\xbf)?[\r\n\t ]*/.exec(raw)![0];
  const rest = raw.slice(lead.length);
  const isMailbox = rest.startsWith('From ');
  const place: Place = {
    reading,
    lineEnd: /\r?\n/.exec(rest)?.[0] ?? '\r\n',
    delimiters: isMailbox ? ['From '] : [],
    depth: 0,
    parts: { count: 0 },
  };
  const writers: Writer[] = [() => lead];
  for (const [i, piece] of (isMailbox ? rest.split(MBOX_LINE) : [rest]).entries()) {
    if (piece !== '') writers.push(i % 2 === 1 ? readLooseText(piece, place) : await readEntity(piece, place));
  }
  return joinAll(writers);
}

export const openMail: Opener = async ({ bytes }, reading) => {
  // An editor may have saved it as UTF-16, or with the line ends of an old Mac.
  const saved = bytes.subarray(0, 16).includes(0) ? readTextFile(bytes) : undefined;
  const raw = rawOf(saved ? Buffer.from(saved.text) : bytes);
  const hasBareReturns = !raw.includes('\n') && raw.includes('\r');
  const write = await readMessages(hasBareReturns ? raw.replaceAll('\r', '\n') : raw, reading);
  return {
    mediaType: 'message/rfc822',
    async write() {
      const text = await write();
      const written = bytesOf(hasBareReturns ? text.replaceAll('\n', '\r') : text);
      return saved ? saved.write([{ start: 0, end: saved.text.length, text: written.toString() }]) : written;
    },
  };
};
