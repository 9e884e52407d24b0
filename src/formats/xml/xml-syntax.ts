import { decodeHTMLStrict, decodeXML } from 'entities';
import { invalidInput } from '../../common/errors';
import type { Edit } from '../../common/span';
import type { Syntax } from '../shared/encoding/escaped-source';
import type { TextFile } from '../shared/encoding/text-file';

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
