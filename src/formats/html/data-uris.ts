import { tooLarge } from '../../common';
import type { OpenFile, Reading } from '../format';
import { openEmbedded } from '../shared/views/embedded';
import type { SourceEditor } from '../shared/views/source-editor';
import { percentEncode } from '../shared/views/url-view';
import { ViewBuilder, type View } from '../shared/views/view';

const WHOLE = /^\s*data:([\w/+.-]{0,100})((?:; ?(?:charset=[\w-]{1,20}|utf-?8|base64)){0,3}),/i;
// In JSON a slash may have a backslash before it.
const WITHIN = /\bdata:([\w\\/+.-]{0,100})(?:;[^;,"<>]{1,200}){0,4}?;base64,([\w+/=%\\-]+)/dgi;

interface Embedded {
  readonly bytes: Buffer;
  readonly mediaType: string;
  readonly isBase64: boolean;
  /** A page often repeats one picture. */
  readonly places: View[];
  file?: OpenFile;
}

function decodePayload(payload: string, isBase64: boolean): Buffer {
  const bytes = payload
    .split(/((?:%[\da-f]{2}){1,1000})/i)
    .map((part, i) => (i % 2 === 1 ? Buffer.from(part.replaceAll('%', ''), 'hex') : Buffer.from(part)));
  const decoded = Buffer.concat(bytes);
  return isBase64 ? Buffer.from(decoded.toString('latin1').replace(/=|\\[nr]/g, ''), 'base64') : decoded;
}

/** The files that a page holds in `data:` URIs. */
export class DataUris {
  private readonly embedded = new Map<string, Embedded>();

  constructor(
    private readonly editor: SourceEditor,
    private readonly reading: Reading,
  ) {}

  /** Takes a URL, if it is a `data:` URI. */
  take(url: View): boolean {
    const match = WHOLE.exec(url.text);
    if (match) this.add(url.slice(match[0].length, url.text.length), match[1]!, /base64$/i.test(match[2]!));
    return match !== null;
  }

  /** Takes the base64 URIs within a text, and gives the rest of it. */
  hide(view: View): View {
    if (!/;base64,/i.test(view.text)) return view;
    const rest = new ViewBuilder(view);
    let copied = 0;
    for (const match of view.text.matchAll(WITHIN)) {
      const start = match.indices![2]![0];
      rest.copy(copied, start);
      copied = start + match[2]!.length - (match[2]!.endsWith('\\') ? 1 : 0);
      this.add(view.slice(start, copied), match[1]!.replaceAll('\\', ''), true);
    }
    return rest.copy(copied, view.text.length).build();
  }

  async open(): Promise<void> {
    let number = 0;
    for (const each of this.embedded.values()) {
      const { bytes, mediaType } = each;
      each.file = await openEmbedded({ bytes, mediaType }, `data: URI ${++number}`, this.reading);
      this.reading.transcript.separate('\n');
    }
  }

  async write(): Promise<void> {
    for (const { bytes, isBase64, places, file } of this.embedded.values()) {
      const written = Buffer.from((await file?.write()) ?? []);
      if (written.equals(bytes)) continue;
      const payload = isBase64
        ? written.toString('base64')
        : written.toString().replace(/[^\w{}:.,@=/-]+/g, percentEncode);
      for (const place of places) this.editor.replace(place, payload);
    }
  }

  private add(payload: View, mediaType: string, isBase64: boolean): void {
    if (payload.text === '') return;
    const id = `${isBase64}${payload.text}`;
    const known = this.embedded.get(id);
    if (known) return void known.places.push(payload);
    const most = this.reading.limits.archive_entries;
    if (this.embedded.size >= most) throw tooLarge('The number of data: URIs', 'archive_entries', most);
    this.embedded.set(id, { bytes: decodePayload(payload.text, isBase64), mediaType, isBase64, places: [payload] });
  }
}
