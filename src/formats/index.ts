import { invalidInput } from '../common';
import { isCalled, type FileInput, type Opener } from './format';
import { isHtml } from './html/recognise';
import { imageKind } from './image/recognise';
import { isJson } from './json/recognise';
import { isMail } from './mail/recognise';
import { isLockedOffice, isOffice } from './office/recognise';
import { isPdf } from './pdf/recognise';

const XML_START = /^\s*<(?:[?!]|[\p{L}_][^\s<>/@]*[\s/>])/u;
const VCARD_START = /^\s*BEGIN:V(?:CARD|CALENDAR)\r?\n/;

/** One kind of file. It is recognised by content: `text` is the start of the file if it is text, decoded. */
type Format = readonly [
  recognises: (file: FileInput, text: string | undefined) => boolean,
  load: () => Promise<Opener>,
];

/** Only its name tells such a file from any other text. YAML may be written as JSON, and is then read so. */
const isTextCalled =
  (kind: string): Format[0] =>
  (file, text) =>
    text !== undefined && isCalled(file, kind) && !isJson(file, text);

function refuseLockedOffice(): never {
  throw invalidInput('The file is an encrypted, password-protected Office file. Save it without the password.');
}

/** The first that recognises a file reads it, so plain text comes last. A parser loads when it is first needed. */
const FORMATS: readonly Format[] = [
  [isPdf, async () => (await import('./pdf/open-pdf.js')).openPdf],
  [({ bytes }) => imageKind(bytes) !== undefined, async () => (await import('./image/open-image.js')).openImage],
  [isOffice, async () => (await import('./office/open-office.js')).openOffice],
  [isLockedOffice, refuseLockedOffice],
  [isTextCalled('yaml'), async () => (await import('./text/open-yaml.js')).openYaml],
  [isTextCalled('sql'), async () => (await import('./text/open-sql.js')).openSql],
  [(_file, text = '') => VCARD_START.test(text), async () => (await import('./vcard/open-vcard.js')).openCard],
  [isMail, async () => (await import('./mail/mail-file.js')).openMail],
  [isHtml, async () => (await import('./html/html-file.js')).openHtml],
  [isJson, async () => (await import('./json/open-json.js')).openJson],
  [(_file, text = '') => XML_START.test(text), async () => (await import('./xml/open-xml.js')).openXml],
  [(_file, text) => text !== undefined, async () => (await import('./text/open-lines.js')).openLines],
];

export const loadOpener = (file: FileInput, text: string | undefined): Promise<Opener> | undefined =>
  FORMATS.find(([recognises]) => recognises(file, text))?.[1]();
