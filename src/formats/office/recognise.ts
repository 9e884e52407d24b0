import type { FileInput } from '../format';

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

export const isOffice = ({ bytes }: FileInput): boolean =>
  startsWith(bytes, ZIP) && (isEncryptedZip(bytes) || PART_NAMES.some((name) => bytes.includes(name)));

/** With a password, Office wraps the zip in an OLE container (MS-OFFCRYPTO 2.3.4.4). */
export const isLockedOffice = ({ bytes }: FileInput): boolean =>
  startsWith(bytes, OLE) && bytes.includes(ENCRYPTED_STREAM);
