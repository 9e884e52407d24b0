import { invalidInput } from '../../common/errors';
import type { Format } from '../format';
import type * as Office from './open-office';

const ZIP = Buffer.from('PK\x03\x04', 'latin1');
const OLE = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const ENCRYPTED_STREAM = Buffer.from('EncryptedPackage', 'utf16le');
/** Any one will do, so that a file that was cut off is still called damaged. */
const PART_NAMES = [
  '[Content_Types].xml',
  '_rels/.rels',
  'word/document.xml',
  'xl/workbook.xml',
  'ppt/presentation.xml',
];

const startsWith = (bytes: Buffer, signature: Buffer): boolean => signature.equals(bytes.subarray(0, signature.length));
const isEncryptedZip = (bytes: Buffer): boolean => ((bytes[6] ?? 0) & 1) === 1;

const officeOpenXml: Format = {
  recognises: ({ bytes }) =>
    startsWith(bytes, ZIP) && (isEncryptedZip(bytes) || PART_NAMES.some((name) => bytes.includes(name))),
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- no parser loads before it is needed
  load: () => Promise.resolve((require('./open-office') as typeof Office).openOffice),
};

/** With a password, Office wraps the zip in an OLE container (MS-OFFCRYPTO 2.3.4.4). */
const passwordProtected: Format = {
  recognises: ({ bytes }) => startsWith(bytes, OLE) && bytes.includes(ENCRYPTED_STREAM),
  load: () =>
    Promise.resolve(() => {
      throw invalidInput('The file is an encrypted, password-protected Office file. Save it without the password.');
    }),
};

export const formats: readonly Format[] = [officeOpenXml, passwordProtected];
