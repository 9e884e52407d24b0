import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { useFiles } from '../support/files';
import { removeFolder, tempFolder } from '../support/folders';
import { itWith } from '../support/needs';
import { everythingIn, fixture, partsOf } from './office-support';

const files = useFiles();

const EVERYWHERE = ['example.com', 'Schneider', 'Brandvold', 'Zyxwood'];
const IN_LETTERS = [...EVERYWHERE, 'Blixtrud', 'Solheim', 'Quillfeather', '7946 0123'];
const IN_BOOKS = [...EVERYWHERE, 'Quillfeather', '4155550123', '11111111111111', '378282246310005', '>31118<'];
const PLANTED = {
  'python-docx.docx': IN_LETTERS,
  'libreoffice.docx': IN_LETTERS,
  'openpyxl.xlsx': [...IN_BOOKS, 'Blixtrud'],
  'xlsxwriter.xlsx': [...IN_BOOKS, 'Solheim'],
  'libreoffice.xlsx': IN_BOOKS,
  'python-pptx.pptx': EVERYWHERE,
  'libreoffice.pptx': EVERYWHERE,
};
const NAMES = Object.keys(PLANTED);

const results = {};
beforeAll(async () => {
  for (const name of NAMES) {
    const safe = await files.transformFile(fixture(name), { name });
    results[name] = { safe, restored: await files.rehydrateFile(safe.bytes, safe) };
  }
});

describe.each(NAMES)('%s', (name) => {
  it('has no planted value in any part', () => {
    const { safe } = results[name];
    const [before, after] = [everythingIn(fixture(name)), everythingIn(safe.bytes) + safe.safe_text];
    expect(PLANTED[name].filter((value) => !before.includes(value))).toEqual([]);
    expect(PLANTED[name].filter((value) => after.includes(value))).toEqual([]);
  });

  it('comes back with the same text in every part', () => {
    const { safe, restored } = results[name];
    const textOf = (xml) =>
      xml
        .replace(/<[^>]*>/g, '')
        .replace(/&quot;/g, '"')
        .replace(/&apos;/g, "'");
    const removed = safe.removed.map(({ part }) => part);
    const original = Object.entries(partsOf(fixture(name))).filter(([part]) => !removed.includes(part));
    const parts = partsOf(restored.bytes);
    expect(Object.keys(parts)).toEqual(original.map(([part]) => part));
    for (const [part, xml] of original) expect([part, textOf(parts[part])]).toEqual([part, textOf(xml)]);
    expect(everythingIn(restored.bytes)).not.toMatch(/\{\{|%7B/i);
    expect(restored.tokens_repaired).toBe(0);
  });

  it('keeps its styles and theme byte for byte, and its media type', () => {
    const { safe } = results[name];
    const [before, after] = [partsOf(fixture(name)), partsOf(safe.bytes)];
    const looks = Object.keys(before).filter((part) => /styles|theme|slideLayout|numbering/i.test(part));
    expect(looks.length).toBeGreaterThan(0);
    expect(looks.filter((part) => before[part] !== after[part])).toEqual([]);
    const kind = {
      docx: 'wordprocessingml.document',
      xlsx: 'spreadsheetml.sheet',
      pptx: 'presentationml.presentation',
    };
    expect(safe.file.media_type).toBe(`application/vnd.openxmlformats-officedocument.${kind[name.slice(-4)]}`);
  });
});

it('gives a token the formatting of the run in which its value began', () => {
  expect(partsOf(results['python-docx.docx'].safe.bytes)['word/document.xml']).toContain(
    '<w:b/></w:rPr><w:t>{{email:e_001}}</w:t></w:r><w:r><w:rPr><w:i/></w:rPr><w:t></w:t>',
  );
});

it('lists what it leaves out, and leaves no reference to it', () => {
  const { safe } = results['python-pptx.pptx'];
  expect(safe.removed.map(({ part }) => part)).toEqual([
    'ppt/printerSettings/printerSettings1.bin',
    'docProps/thumbnail.jpeg',
  ]);
  expect(everythingIn(safe.bytes)).not.toMatch(/printerSettings1|thumbnail/);
});

itWith('LibreOffice')(
  'shows tokens, and then the values again, in LibreOffice',
  () => {
    const stages = ['safe', 'restored'];
    const copyOf = (stage, name) => `${stage}-${name.slice(-4)}-${name}`;
    const copies = stages.flatMap((stage) => NAMES.map((name) => [copyOf(stage, name), results[name][stage].bytes]));
    const folder = tempFolder();
    for (const [copy, bytes] of copies) writeFileSync(join(folder, copy), bytes);
    const shown = (stage, name) =>
      execFileSync('pdftotext', ['-layout', copyOf(stage, name).replace(/\w+$/, 'pdf'), '-'], {
        cwd: folder,
      }).toString();
    try {
      const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
      const convert = ['--headless', '--convert-to', 'pdf', ...copies.map(([copy]) => copy)];
      execFileSync('soffice', [profile, ...convert], { cwd: folder, stdio: 'ignore', timeout: 170_000 });
      for (const name of NAMES) {
        expect(shown('safe', name)).toMatch(/\{\{person:p_00\d\}\}.*\{\{email:e_00\d\}\}/s);
        expect(shown('safe', name)).not.toMatch(/example\.com|#REF|#NAME|Err:/);
        expect(shown('restored', name)).toMatch(/Zyxwood/);
      }
      // It is computed from the hidden sheet, whose name has changed.
      expect(shown('safe', 'openpyxl.xlsx')).toMatch(/\b84\b/);
      expect(shown('restored', 'xlsxwriter.xlsx')).toMatch(/4155550123.*12\.03\.1985/);
    } finally {
      removeFolder(folder);
    }
  },
  180_000,
);
