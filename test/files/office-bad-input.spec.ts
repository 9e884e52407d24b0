import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { refusal } from '../support/engine';
import { useFiles } from '../support/files';
import { docx, everythingIn, fixture, paragraph, partsOf, relationships, run, withParts } from './office-support';

const MB = 1024 * 1024;
const files = useFiles({ limits: { unpacked_bytes: 4 * MB, archive_entries: 50, file_depth: 2 } });
const LETTER = docx(paragraph('Write to ada@example.com'));

/** Little-endian numbers, each given with its width in bytes. */
const numbers = (...fields) =>
  Buffer.concat(fields.map(([width, value]) => Buffer.from(new BigUint64Array([BigInt(value)]).buffer, 0, width)));

const entriesOf = (bytes) =>
  Object.entries(unzipSync(bytes)).map(([name, part]) => ({
    name,
    packed: deflateRawSync(part),
    size: part.length,
    crc: crc32(part),
  }));

/** An archive as a streaming writer makes it, with data descriptors and zip64. It says whatever the entries say. */
function streamedZip(entries) {
  let [body, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const { name, packed, size, crc, flags = 8 } of entries) {
    const common = numbers([2, 45], [2, flags], [2, 8], [4, 0]);
    const [none, wide] = [
      [4, 0],
      [4, 0xffffffff],
    ];
    const central = numbers([4, crc], wide, wide, [2, name.length], [2, 28], [8, 0], [2, 0], wide);
    const extra = numbers([2, 1], [2, 24], [8, size], [8, packed.length], [8, body.length]);
    directory = Buffer.concat([
      directory,
      numbers([4, 0x02014b50], [2, 45]),
      common,
      central,
      Buffer.from(name),
      extra,
    ]);
    const local = Buffer.concat([
      numbers([4, 0x04034b50]),
      common,
      numbers(none, none, none, [2, name.length], [2, 0]),
    ]);
    const descriptor = numbers([4, 0x08074b50], [4, crc], [8, packed.length], [8, size]);
    body = Buffer.concat([body, local, Buffer.from(name), packed, descriptor]);
  }
  const count = [8, entries.length];
  return Buffer.concat([
    body,
    directory,
    numbers([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], count, count, [8, directory.length], [8, body.length]),
    numbers([4, 0x07064b50], [4, 0], [8, body.length + directory.length], [4, 1]),
    numbers([4, 0x06054b50], [4, 0], [4, 0xffffffff], [4, 0xffffffff], [4, 0xffffffff], [2, 0]),
  ]);
}

const nested = (depth, bytes = LETTER) =>
  depth === 0 ? bytes : docx('', { 'word/embeddings/item1.docx': nested(depth - 1, bytes) });

it('reads zip64 and data descriptors', async () => {
  expect((await files.transformFile(streamedZip(entriesOf(LETTER)))).safe_text).toBe('Write to {{email:e_001}}\n');
});

describe('the caps', () => {
  const megabyte = deflateRawSync(Buffer.alloc(MB), { finishFlush: constants.Z_FULL_FLUSH });
  const packed = Buffer.concat([...Array(1024).fill(megabyte), deflateRawSync('')]);
  const bomb = (size) => streamedZip([...entriesOf(LETTER), { name: 'word/zeros.xml', packed, size, crc: 0 }]);
  const manyParts = Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`${i}.xml`, '<a/>']));
  const large = docx(' '.repeat(3 * MB));

  it.each([
    ['1 GB of zeros', bomb(1024 * MB), 'unpacked_bytes'],
    ['1 GB of zeros that claim to be 10 bytes', bomb(10), 'unpacked_bytes'],
    ['the same in an embedded file', nested(1, bomb(10)), 'unpacked_bytes'],
    ['embedded files that are too large together', docx('', { 'a.docx': large, 'b.docx': large }), 'unpacked_bytes'],
    ['a flood of empty elements', docx('<a/>'.repeat(200_000)), 'unpacked_bytes'],
    ['too many entries', docx('', manyParts), 'archive_entries'],
    ['too deep a nesting', nested(3), 'file_depth'],
  ])('refuse %s', async (_, bytes, limit) => {
    await expect(files.transformFile(bytes)).rejects.toMatchObject(refusal('PAYLOAD_TOO_LARGE', `limits.${limit}`));
  });
});

describe('a file that cannot be read', () => {
  const entries = entriesOf(LETTER);
  const withBody = (change) => withParts(LETTER, { 'word/document.xml': change });

  it.each([
    ['has a password', fixture('encrypted.xlsx'), 'password-protected'],
    ['is an encrypted zip', streamedZip([{ ...entries[0], name: 'notes.txt', flags: 1 }]), 'encrypted zip'],
    ['is cut off', LETTER.subarray(0, -40), 'its end is missing'],
    ['has a wrong checksum', streamedZip(entries.map((entry) => ({ ...entry, crc: 1 }))), 'checksum'],
    ['has a name twice', streamedZip([...entries, { ...entries[0], name: 'WORD/document.xml' }]), 'same name'],
    ['has no main part', withParts(LETTER, { '_rels/.rels': relationships() }), 'main part'],
    ['has broken XML', withBody((xml) => xml.replace('</w:t>', '')), 'not well-formed'],
    ['declares entities', withBody((xml) => `<!DOCTYPE a [<!ENTITY b "c">]>${xml}`), 'document type'],
    ['is nested without end', docx('<a>'.repeat(5000)), 'nested too deeply'],
  ])('is refused if it %s', async (_, bytes, cause) => {
    await expect(files.transformFile(bytes)).rejects.toMatchObject(refusal('INVALID_INPUT', cause));
  });

  it.each([
    ['a zip archive', zipSync({ 'letter.docx': LETTER }, { level: 0 })],
    ['other than DOCX', withBody('<VisioDocument/>')],
  ])('is named as %s', async (kind, bytes) => {
    await expect(files.transformFile(bytes)).rejects.toMatchObject(refusal('UNSUPPORTED_MEDIA', kind));
  });
});

describe('fuzzing', () => {
  const seeded = { seed: 8, numRuns: 150 };

  /** An error with a cause is one that no reader foresaw. */
  async function expectValidOrRefused(bytes) {
    const result = await files.transformFile(bytes).catch((error) => error);
    if (!result.bytes) return expect(`${result.status} ${result.cause}`).toMatch(/^4\d\d undefined$/);
    for (const xml of Object.values(partsOf(result.bytes)))
      if (xml.startsWith('<')) new SaxesParser().write(xml).close();
  }

  it('changes bytes of an archive', () =>
    fc.assert(
      fc.asyncProperty(
        fc.boolean(),
        fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 }),
        (isStreamed, changes) => {
          const bytes = isStreamed ? streamedZip(entriesOf(LETTER)) : Buffer.from(LETTER);
          for (const [at, value] of changes) bytes[4 + (at % (bytes.length - 4))] = value;
          return expectValidOrRefused(bytes);
        },
      ),
      seeded,
    ));

  it('changes the attributes and texts of a workbook', () => {
    const book = fixture('xlsxwriter.xlsx');
    const names = Object.keys(partsOf(book)).filter((name) => !name.includes('theme'));
    const odd = fc.constantFrom(
      '',
      '-1',
      '1e400',
      '99999999',
      'XFD1',
      "'",
      '&quot;',
      '[',
      '__proto__',
      '../..',
      '%',
      'a@example.com',
    );
    return fc.assert(
      fc.asyncProperty(fc.constantFrom(...names), fc.nat(30), odd, (name, step, value) => {
        let seen = 0;
        const change = (xml) =>
          xml.replace(/(?<==")[^"]*|(?<=>)[^<\s][^<]*/g, (old) => (++seen % (step + 3) === 0 ? value : old));
        return expectValidOrRefused(withParts(book, { [name]: change }));
      }),
      { ...seeded, numRuns: 80 },
    );
  });

  it('splits a sentence into runs anywhere', () => {
    const sentence = 'Mail ada@example.com 🙂 or call +44 20 7946 0123, card 4111 1111 1111 1111.';
    const characters = [...sentence];
    return fc.assert(
      fc.asyncProperty(fc.array(fc.nat(characters.length), { maxLength: 12 }), async (cuts) => {
        const ends = [...cuts.sort((a, b) => a - b), characters.length];
        const runs = ends.map((end, i) => run(characters.slice(ends[i - 1] ?? 0, end).join('')));
        const safe = await files.transformFile(docx(`<w:p>${runs.join('<w:proofErr/>')}</w:p>`));
        expect(everythingIn(safe.bytes)).toContain(
          'Mail {{email:e_001}} 🙂 or call {{phone:ph_001}}, card {{credit_card:cc_001}}.',
        );
        expect(everythingIn((await files.rehydrateFile(safe.bytes, safe)).bytes)).toContain(sentence);
      }),
      { ...seeded, numRuns: 50 },
    );
  });
});
