import fc from 'fast-check';
import iconv from 'iconv-lite';
import { applyEdits } from '../../src/common/span';
import { rowsOf } from '../../src/formats/csv/rows';
import { readTextFile } from '../../src/formats/shared/encoding/text-file';
import { useFiles } from '../support/files';

const files = useFiles();
const RUNS = { seed: 8, numRuns: 120 };
const EMAIL = 'ada@example.com';

const madeOf = (parts: string[], maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...parts), maxLength, size: 'max' });

it('reads back any table that is quoted as RFC 4180 has it', () => {
  const cell = madeOf(['a', ' ', '"', ',', ';', '\t', '\n', '\r', 'é'], 6);
  const table = fc.array(fc.array(cell, { minLength: 1 }));
  const written = (text: string) => (/^[aé]*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`);
  fc.assert(
    fc.property(table, fc.constantFrom(',', ';', '\t'), fc.constantFrom('\n', '\r\n', '\r'), (rows, delimiter, end) => {
      const csv = rows.map((row) => row.map(written).join(delimiter) + end).join('');
      expect([...rowsOf(csv, delimiter)].map((row) => row.map(({ text }) => text))).toEqual(rows);
    }),
    RUNS,
  );
});

it('changes only the edited bytes of any file', () => {
  const text = madeOf(['a', ' ', 'ü', '€', '語', '😀'], 9);
  const encoding = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be', 'windows-1252', 'gbk');
  fc.assert(
    fc.property(text, text, fc.uint8Array({ min: 0x80 }), encoding, (before, after, stray, charset) => {
      const encode = (part: string) => iconv.encode(part, charset);
      const head = Buffer.concat([encode(`some text ${before}`), charset === 'utf-8' ? stray : Buffer.alloc(0)]);
      const fileWith = (value: string) => Buffer.concat([head, encode(` ${value} ${after}`)]);
      const file = readTextFile(fileWith('OLD'), charset);
      const start = file.text.indexOf('OLD');
      const edits = [{ start, end: start + 3, text: 'newer' }];
      expect(file.write(edits)).toEqual(fileWith('newer'));
      expect(readTextFile(file.write(edits), charset).text).toBe(applyEdits(file.text, edits));
    }),
    RUNS,
  );
});

it.each([
  [
    'a.csv',
    'surname,phone\n',
    [',', ',', ';', '\t', '"', '""', '\\"', '\n', '\r\n', '\r', '=', "'", '-', 'hope', '+44 20 7946 0123'],
  ],
  [
    'a.xml',
    '<?xml version="1.0"?>',
    [
      '<a>',
      '</a>',
      '<surname>',
      '<a b="',
      '"',
      '/>',
      '<',
      '>',
      '&',
      '&amp;',
      '&e;',
      '<!--',
      '-->',
      '<![CDATA[',
      ']]>',
      '<?',
      '?>',
      '<!DOCTYPE a [',
      "O'Konjo",
      ' ada&#64;example.com ',
    ],
  ],
  [
    'a.json',
    '{"a":',
    [
      '{',
      '}',
      '[',
      ']',
      '"',
      ',',
      ':',
      '\n',
      '\\\\',
      '\\n',
      '"surname":',
      '"phone":',
      '5550123456',
      '"M\\u00fc\\u00dfig"',
      '//',
    ],
  ],
  ['a.md', '# ', ['`', '```', '\n', '*', '_', '\\', '|', '<', ',', '\t', 'a\\_b@example.com', 'password: x1*y']],
  ['a.log', '1 ', ['\x1b[31m', '\x1b', '\n', '\r', ',', '\t', '"', '=', '😀', 'Ada Lovelace', '+44 20 7946 0123']],
])('hides a value in any %s, and gives back every byte', async (name, start, parts) => {
  await fc.assert(
    fc.asyncProperty(madeOf([...parts, ' ', ` ${EMAIL} `], 25), async (body) => {
      const safe = await files.transformFile(start + body, { name });
      expect(safe.bytes.toString()).not.toContain(EMAIL);
      expect((await files.rehydrateFile(safe.bytes, safe)).bytes.toString()).toBe(start + body);
    }),
    RUNS,
  );
});
