import { decodeText } from './decode';

const TEXT = 'name: Grüße – 5 €\r\n';
const utf16le = (text) => Buffer.from(text, 'utf16le');

describe('decodeText', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a BOM', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-16 LE', utf16le(TEXT)],
    ['UTF-16 LE with a BOM', utf16le(`\uFEFF${TEXT}`)],
    ['UTF-16 BE', utf16le(TEXT).swap16()],
    ['UTF-16 BE with a BOM', utf16le(`\uFEFF${TEXT}`).swap16()],
    ['Windows-1252', Buffer.from('name: Gr\xfc\xdfe \x96 5 \x80\r\n', 'latin1')],
  ])('reads %s', (_name, bytes) => expect(decodeText(bytes)).toBe(TEXT));

  it('does not take a stray zero byte for UTF-16', () => {
    expect(decodeText(Buffer.from('plain text, then a zero\0'))).toBe('plain text, then a zero\0');
  });

  it('reads no bytes as no text', () => expect(decodeText(new Uint8Array())).toBe(''));
});
