import { applyEdits, byPosition, disjoint, type Edit, type Span } from '../../../common/span';
import { damaged, tagBeside, type Place } from './element';

// eslint-disable-next-line no-control-regex
export const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Surrogate}]/gu;
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escapeCharacter = (character: string): string => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`;

export const escapeText = (text: string): string =>
  text.replace(NOT_IN_XML, '\ufffd').replace(/[&<>\r]/g, escapeCharacter);
const escapeAttribute = (text: string): string => escapeText(text).replace(/["\n\t]/g, escapeCharacter);

const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/gy;

function encodingOf(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const start = bytes.toString('hex', 0, 2);
  if (start === 'fffe' || start === '3c00') return 'utf-16le';
  return start === 'feff' || start === '003c' ? 'utf-16be' : 'utf-8';
}

/** An XML part that is edited in place, so that all else in it stays byte for byte. */
export class XmlPart {
  readonly source: string;
  private readonly edits: Edit[] = [];
  private readonly newAttributes = new Map<number, { place: Place; values: Map<string, string | undefined> }>();

  constructor(private readonly bytes: Buffer) {
    try {
      this.source = new TextDecoder(encodingOf(bytes), { fatal: true, ignoreBOM: true }).decode(bytes);
    } catch {
      throw damaged('a part is neither UTF-8 nor UTF-16');
    }
  }

  /** An edit within another one is dropped. */
  replace({ start, end }: Span, xml: string): void {
    this.edits.push({ start, end, text: xml });
  }

  setContent(place: Place, xml: string): void {
    this.replace({ start: place.contentStart, end: place.contentEnd }, xml);
  }

  /** With no value, the attribute is removed. */
  setAttribute(place: Place, name: string, value: string | undefined): void {
    let tag = this.newAttributes.get(place.start);
    if (!tag) this.newAttributes.set(place.start, (tag = { place, values: new Map() }));
    tag.values.set(name, value);
  }

  rename(place: Place, local: string): void {
    const starts = place.contentEnd < place.end ? [place.start + 1, place.contentEnd + 2] : [place.start + 1];
    for (const start of starts) this.replace({ start, end: start + place.tag.length }, tagBeside(place, local));
  }

  write(): Buffer {
    for (const { place, values } of this.newAttributes.values()) this.writeAttributes(place, values);
    if (this.edits.length === 0) return this.bytes;
    const xml = applyEdits(this.source, disjoint(this.edits.sort(byPosition)));
    const encoding = encodingOf(this.bytes);
    if (encoding === 'utf-8') return Buffer.from(xml);
    return encoding === 'utf-16le' ? Buffer.from(xml, 'utf16le') : Buffer.from(xml, 'utf16le').swap16();
  }

  private writeAttributes(place: Place, values: Map<string, string | undefined>): void {
    const written = (name: string, value?: string): string =>
      value === undefined ? '' : ` ${name}="${escapeAttribute(value)}"`;
    const start = place.start + 1 + place.tag.length;
    let [xml, end] = ['', start];
    for (const [whole, name] of this.source.slice(start, place.contentStart).matchAll(ATTRIBUTE)) {
      xml += values.has(name!) ? written(name!, values.get(name!)) : whole;
      values.delete(name!);
      end += whole.length;
    }
    for (const [name, value] of values) xml += written(name, value);
    this.replace({ start, end }, xml);
  }
}
