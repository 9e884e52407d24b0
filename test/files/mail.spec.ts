import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { simpleParser } from 'mailparser';
import { useFiles } from '../support/files';

const files = useFiles();
const transform = (mail, options = {}) => files.transformFile(mail, { name: 'mail.eml', ...options });
const sample = (name) => readFileSync(join(__dirname, 'fixtures/mail', `${name}.eml`));
const latin = (bytes) => Buffer.from(bytes).toString('latin1');
const base64 = (content) => Buffer.from(content).toString('base64');
const [E, P] = ['{{email:e_001}}', '{{person:p_001}}'];
const PLANTED = /ada(?:@|%|.{1,9}lace)|lovelace|grace|hopper|j.{1,6}rgen|ller\b|zwiebel|7946|203\.0/i;

const single = (headers, body) => Buffer.concat([Buffer.from(`Subject: x\r\n${headers}\r\n\r\n`), Buffer.from(body)]);
const multipart = (...parts) =>
  single('Content-Type: multipart/mixed; boundary=b', `${parts.map((part) => `--b\r\n${part}\r\n`).join('')}--b--\r\n`);

/** What a mail program shows. */
async function shown(bytes) {
  const { from, to, cc, subject, text, html, attachments } = await simpleParser(bytes);
  const addresses = [from, to, cc].map((list) => list?.value.flatMap((entry) => entry.group ?? entry));
  return { addresses, subject, text, html, files: attachments.map((file) => [file.filename, `${file.content}`]) };
}

async function backAgain(safe, edit = (text) => text) {
  return (await files.rehydrateFile(Buffer.from(edit(latin(safe.bytes)), 'latin1'), safe)).bytes;
}

describe.each(['python', 'outlook', 'gmail'])('a mail as %s writes it', (name) => {
  const mail = sample(name);

  it('loses every value, and keeps its addresses and attachments', async () => {
    const safe = await transform(mail, { name: 'no-ending' });
    const [before, after] = [await shown(mail), await shown(safe.bytes)];
    expect(safe.file.media_type).toBe('message/rfc822');
    expect(latin(safe.bytes) + safe.safe_text + JSON.stringify(after)).not.toMatch(PLANTED);
    expect(after.addresses.map((list) => list?.length)).toEqual(before.addresses.map((list) => list?.length));
    expect(after.addresses[0][0]).toEqual({
      name: expect.stringContaining('{{person:'),
      address: expect.stringContaining('{{email:'),
    });
    expect(after.files).toHaveLength(before.files.length);
  });

  it('comes back, byte for byte but for quoted-printable lines', async () => {
    const restored = await backAgain(await transform(mail));
    const unwrapped = (bytes) => latin(bytes).replaceAll('=\r\n', '');
    expect(unwrapped(restored)).toBe(unwrapped(mail));
  });

  it('comes back with its headers spelt anew', async () => {
    const safe = await transform(mail);
    const restored = await backAgain(safe, (text) =>
      text.replace(/^(From|To|Subject|Content-Disposition): /gm, '$1:  '),
    );
    expect((await shown(restored)).addresses).toEqual((await shown(mail)).addresses);
    expect((await shown(restored)).subject).toEqual((await shown(mail)).subject);
    expect((await shown(restored)).files[0][0]?.replaceAll('_', ' ')).toEqual(
      (await shown(mail)).files[0][0]?.replaceAll('_', ' '),
    );
  });
});

it.each([
  ['koi8-r', 'Привет, ada@example.com'],
  ['shift_jis', 'こんにちは ada@example.com'],
  ['utf-16le', 'Grüße, ada@example.com'],
  ['iso-8859-1', 'Grüße, ada@example.com'],
])('reads and keeps a body in %s', async (charset, text) => {
  const mailOf = (body) =>
    single(
      `Content-Type: text/plain; charset=${charset}\r\nContent-Transfer-Encoding: base64`,
      base64(iconv.encode(body, charset)),
    );
  const safe = await transform(mailOf(text));
  expect(latin(safe.bytes)).toBe(latin(mailOf(text.replace('ada@example.com', E))));
  expect(await backAgain(safe)).toEqual(mailOf(text));
});

it('turns a charset that it cannot write into UTF-8', async () => {
  const safe = await transform(
    single('Content-Type: text/plain; charset=iso-2022-jp', '\x1b$B$3$s\x1b(B ada@example.com'),
  );
  expect((await shown(safe.bytes)).text).toBe(`こん ${E}`);
});

it.each([
  ['format=flowed', '> Dear Ada \r\n> Lovelace, hello', `> Dear ${P}, hello`],
  ['format=flowed; delsp=yes', 'Mail ada@exa \r\nmple.com', `Mail ${E}`],
  ['charset=us-ascii', 'Herr Jürgen Müller', `Herr ${P}`],
])('gives back the bytes of a body with %s', async (parameters, body, expected) => {
  const mail = single(`Content-Type: text/plain; ${parameters}`, body);
  const safe = await transform(mail);
  expect(latin(safe.bytes)).toBe(latin(single(`Content-Type: text/plain; ${parameters}`, expected)));
  expect(await backAgain(safe)).toEqual(mail);
});

it.each([
  'To: zwiebelberg, otto <ada@example.com>',
  'To: "zwiebelberg, otto" <ada@example.com>',
  'To: Zwiebelberg <ada@example.com>',
  'To: "ada@example.com" <ada@example.com>, "unclosed <grace@example.org',
  'Content-Disposition: attachment; filename="a.txt"; filename*0*=utf-8\'\'ada%40exa; filename*1="mple.com.txt"',
  'To: "unclosed: ada@example.com',
  'a line that is no header, from ada@example.com',
])('hides the values in %j', async (header) => {
  const safe = await transform(single(header, 'Hello'));
  expect(latin(safe.bytes)).not.toMatch(PLANTED);
  expect(await backAgain(safe)).toEqual(single(header, 'Hello'));
});

it('reads every message of a mailbox', async () => {
  const message = `From a Tue Mar  3 08:30:00 2026\nSubject: x\nContent-Transfer-Encoding: base64\n\n`;
  const safe = await transform(`${message}${base64('ada@example.com')}\n\n`.repeat(2));
  expect(latin(safe.bytes)).toBe(`${message}${base64(E)}\n\n`.repeat(2));
});

it.each([
  [
    'an unknown kind',
    `Content-Type: application/x-thing\r\nContent-Transfer-Encoding: base64\r\n\r\n${base64('\0\0\x02\x03Mada')}`,
  ],
  ['a damaged file', 'Content-Type: application/zip\r\n\r\nPK\x03\x04 Mada'],
  ['an unknown encoding', 'Content-Transfer-Encoding: x-uuencode\r\n\r\nMada'],
  ['a uuencoded file', '\r\nbegin 644 a.txt\r\n/861A0&5X86UP;&4N8V]M\r\n`\r\nend'],
  ['broken base64', `Content-Transfer-Encoding: base64\r\n\r\n${base64('Hi')}\r\n*Mada`],
])('removes and lists %s', async (_, part) => {
  const safe = await transform(multipart('\r\nHello', part));
  expect(latin(safe.bytes)).not.toMatch(/Mada|AAACA|861A0/);
  expect(safe.removed).toMatchObject([{ part: expect.stringContaining('mail part 3') }]);
  expect((await shown(safe.bytes)).text).toContain('Hello');
});

it.each([
  [400, /encrypted/, single('Content-Type: multipart/encrypted; boundary=b', '--b\r\n\r\nx\r\n--b--')],
  [400, /encrypted/, single('Content-Type: application/pkcs7-mime; smime-type=enveloped-data', 'AAAA')],
  [400, /encrypted/, single('To: a', '-----BEGIN PGP MESSAGE-----\r\n\r\nAAAA')],
  [400, /boundary/, single('Content-Type: multipart/mixed; boundary=b', '--c\r\n\r\nx')],
  [400, /disagree/, single('Content-Transfer-Encoding: 7bit\r\nContent-Transfer-Encoding: base64', 'AAAA')],
  [400, /headers/, Buffer.from('Saved mail\r\n\r\nFrom: =?utf-8?B?QWRh?= <a>\r\n\r\nx')],
  [413, /nesting/, Buffer.from('Content-Type: message/rfc822\r\n\r\n'.repeat(100))],
])('refuses with %i %s', async (status, cause, mail) => {
  await expect(transform(mail)).rejects.toMatchObject({ status, message: expect.stringMatching(cause) });
});

it('lets no restored value add a header, an address or a part', async () => {
  const value = 'Łx", <eve@example.net>\r\nBcc: eve@example.net\r\n--b\r\n\r\nend';
  const safe = await files.transformFile(JSON.stringify({ password: value }), { name: 'a.json' });
  const token = JSON.parse(safe.bytes.toString()).password;
  const reply = `To: ${token} <${token}>\r\nX-Note: ${token}\r\n${multipart(`\r\n${token}`)}${token}`;
  const { bytes } = await files.rehydrateFile(reply, safe, { name: 'reply.eml', mediaType: 'message/rfc822' });
  const mail = await simpleParser(bytes);
  expect([...mail.headers.keys()]).toEqual(['to', 'x-note', 'subject', 'content-type']);
  expect(mail.to.value).toHaveLength(1);
  expect(mail.text).toBe(value.replaceAll('\r\n', '\n'));
  expect(latin(bytes).match(/^--b/gm)).toHaveLength(2);
});

it('protects or clearly refuses any soup of mail syntax, and gives the bytes back', async () => {
  const pieces = [
    ...'" < > ( ) , ; : \\ = é --b --b-- =?utf-8?Q? ?= name*0= To: Subject: References: From'.split(' '),
    ...[' ', '\t', '\r\n', '\r\n', '\n', '\r\n\r\n', 'Content-Disposition: a;', 'Content-Type: text/html\r\n'],
    ...['Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n', 'Content-Type: message/rfc822\r\n'],
  ];
  const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((parts) => parts.join(''));
  await fc.assert(
    fc.asyncProperty(soup, soup, async (before, after) => {
      const mail = `Date: x\r\n${before} ada@example.com ${after}`;
      const safe = await transform(mail).catch((error) => expect(error.message).toMatch(/damaged/));
      if (!safe) return;
      expect(latin(safe.bytes)).not.toContain('ada@');
      expect((await backAgain(safe)).toString()).toBe(mail);
    }),
    { seed: 8, numRuns: 200 },
  );
});
