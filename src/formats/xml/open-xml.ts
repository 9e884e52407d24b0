import { decodeHTMLStrict, decodeXML } from 'entities';
import { invalidInput, type Edit, type Span } from '../../common';
import type { FileInput, OpenFile, Reading } from '../format';
import { EscapedSource, type Syntax } from '../shared/encoding/escaped-source';
import { openText, unsupported } from '../shared/encoding/open-text';
import type { TextFile } from '../shared/encoding/text-file';
import { openLines } from '../text/open-lines';
import type { FieldHints } from '../transcript';
import { xmlTokens, type Attribute } from './xml-tokens';

const NAMED: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };
const FORBIDDEN = /[^\t\n\r -\ufffd]/;

const REFERENCES = {
  pattern: /&#?[\w.-]{1,40};/g,
  read(reference: string): string {
    const text = reference[1] === '#' ? decodeXML(reference) : decodeHTMLStrict(reference);
    // The document's own entities are scanned where they are declared.
    return [...text].length === 1 ? text : ' ';
  },
};

const reference = (character: string): string => NAMED[character] ?? `&#${character.codePointAt(0)};`;

/** The edit's text between the two characters on either side of it. */
const inContext = ({ start, end, text }: Edit, around: string): string =>
  around.slice(Math.max(0, start - 2), start) + text + around.slice(end, end + 2);

/** How a value is written in each part of an XML file. */
export function xmlSyntax(file: TextFile): Record<'text' | 'cdata' | 'comment' | 'instruction' | '"' | "'", Syntax> {
  const escape = (text: string, special: RegExp): string => {
    if (FORBIDDEN.test(text)) throw invalidInput('A value holds a control character, which XML cannot hold.');
    const escaped = text.replace(special, reference);
    if (file.canEncode(escaped)) return escaped;
    return escaped.replace(/[^\0-\x7f]/gu, (character) =>
      file.canEncode(character) ? character : reference(character),
    );
  };
  const escaping = (name: string, special: RegExp): Syntax => ({
    name: `xml ${name}`,
    escapes: REFERENCES,
    write: ({ text }) => escape(text, special),
  });
  return {
    text: escaping('text', /[&<>]/g),
    instruction: escaping('instruction', /[&<>"']/g),
    '"': escaping('"', /[&<>"\t\n\r]/g),
    "'": escaping("'", /[&<>'\t\n\r]/g),
    comment: escaping('comment', /[&<>]|^-|-(?=-|$)/g),
    cdata: {
      name: 'xml cdata',
      write(edit, around) {
        const escaped = escape(edit.text, /[&<>]/g);
        const fits = file.canEncode(edit.text) && !inContext(edit, around).includes(']]>');
        return fits ? edit.text : `]]>${escaped}<![CDATA[`;
      },
    },
  };
}

const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;
/** These split words over elements, and hold pictures and other files in base64. */
const FLAT_OFFICE = /<\?mso-application\s|<office:document\s/;
const NAMING = /^(?:name|key|label|field|id)$/i;
/** In `<field name="surname">` and `<key>surname</key><string>` the keyword is not the element's name. */
const HOLDER =
  /^(?:value|val|content|string|integer|field|property|entry|col|column|cell|param|parameter|attribute|data|item|add|setting)$/i;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** A chat log's `<ada> hello` starts like XML, and its "tags" must be scanned. */
function isXml(text: string): boolean {
  if (/^\s*<\?xml\s/.test(text)) return true;
  const open: string[] = [];
  let hasElement = false;
  for (const token of xmlTokens(text)) {
    if (token.kind === 'open') open.push(token.name);
    else if (token.kind === 'close' && open.pop() !== token.name) return false;
    else if (token.kind === 'text' && open.length === 0 && /[^\s\]>]/.test(text.slice(token.start, token.end)))
      return false;
    hasElement ||= token.kind === 'close' || token.kind === 'empty';
  }
  // A file that was cut short leaves its outer elements open.
  return hasElement;
}

function addXml(file: TextFile, source: EscapedSource): void {
  const xml = file.text;
  const syntaxes = xmlSyntax(file);
  const textOf = ({ start, end }: Span): string => xml.slice(start, end);
  const addTrimmed = (span: Span, syntax: Syntax, hints?: FieldHints): void => {
    const text = textOf(span).trimStart();
    const start = span.end - text.length;
    source.add(start, start + text.trimEnd().length, syntax, hints);
  };
  const addAttribute = ({ name, start, end }: Attribute, element: FieldHints, label?: string): void => {
    const key = localName(name);
    const hints = HOLDER.test(key) ? { ...element, key: label ?? element.key } : { key, parentKey: element.key };
    source.add(start, end, syntaxes[xml[end] as '"' | "'"], hints);
  };
  const open: FieldHints[] = [];
  let siblingLabel: { text: string; depth: number } | undefined;

  for (const token of xmlTokens(xml)) {
    if (token.kind === 'open' || token.kind === 'empty' || token.kind === 'close') {
      const naming = token.attributes.find(({ name }) => NAMING.test(localName(name)));
      const label = naming ? textOf(naming) : siblingLabel?.depth === open.length ? siblingLabel.text : undefined;
      const name = localName(token.name);
      const element = { key: HOLDER.test(name) ? (label ?? name) : name, parentKey: open.at(-1)?.key };
      for (const attribute of token.attributes) {
        addAttribute(attribute, attribute === naming ? { key: name } : element, naming && label);
      }
      if (token.kind === 'close') open.pop();
      else siblingLabel = undefined;
      if (token.kind === 'open') open.push(element);
    } else if (token.kind === 'declaration') {
      for (const { 0: literal, index } of textOf(token).matchAll(/"[^"]*"|'[^']*'/g)) {
        const start = token.start + index + 1;
        addAttribute({ name: '', start, end: start + literal.length - 2 }, {});
      }
    } else if (token.kind === 'text' || token.kind === 'cdata') {
      const element = open.at(-1);
      addTrimmed(token, syntaxes[token.kind], element);
      if (NAMING.test(element?.key ?? '')) siblingLabel = { text: textOf(token).trim(), depth: open.length - 1 };
    } else addTrimmed(token, syntaxes[token.kind]);
  }
  source.skipTo(xml.length);
}

export function openXml(file: FileInput, reading: Reading): OpenFile {
  const content = openText(file, reading, DECLARED_ENCODING.exec(file.bytes.toString('latin1', 0, 200))?.[1]);
  if (!isXml(content.text)) return openLines(file, reading);
  if (FLAT_OFFICE.test(content.text.slice(0, 1000))) {
    throw unsupported('Office documents saved as one XML file are not handled. Save it as DOCX, XLSX or PPTX.');
  }
  const source = new EscapedSource(content.text, reading);
  addXml(content, source);
  return { mediaType: 'application/xml', write: () => content.write(source.edits()) };
}
