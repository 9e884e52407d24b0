import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { packageFile } from '../../src/common/package';
import { removeFolder, tempFolder } from '../../test/support/folders';
import { readCorpora } from '../train/text/corpora';
import { checkFolder } from './check';
import { importCorpus } from './import';
import sources from './sources.json';

const folders = [];
const folderOf = (files) => folders[folders.push(tempFolder(files)) - 1];
afterAll(() => folders.forEach((folder) => removeFolder(folder)));

function imported(format, files, options = {}) {
  const folder = folderOf(files);
  const out = join(folder, 'out.jsonl');
  importCorpus(format, [folder], { lang: 'en', out, ...options });
  const documents = readFileSync(out, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return documents.map(({ text, spans }) => [
    text,
    ...spans.map(({ start, end, type }) => `${type}:${text.slice(start, end)}`),
  ]);
}

const SAVED = {
  clean: (text) => text,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  BOM: (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
};

describe.each(Object.entries(SAVED))('a file saved as %s', (_name, saved) => {
  it('is read as CoNLL', () => {
    const conll =
      "-DOCSTART- -X- O\n\n# id 1\n😀 X O\nAnn X B-PER\nLee X I-PER\n's X O\n( X O\nAcme X I-ORG\n) X O\n\n#win\tO\nBo\tS-PER\nCy\tE-PER\nJazz\tB-MISC\n";
    expect(imported('conll', { 'a.conll': saved(conll) })).toEqual([
      ["😀 Ann Lee's (Acme)", 'person:Ann Lee', 'company:Acme'],
      ['#win Bo Cy Jazz', 'person:Bo', 'person:Cy', 'other:Jazz'],
    ]);
  });

  it.each([0, 1, 2])('is read as brat, with offsets that count %d more characters before line 2', (shift) => {
    const at = (start, end) => `${start + shift} ${end + shift}`;
    const ann = `T1\tORG ${at(5, 13)}\tLee Bank\nT2\tPER ${at(5, 8)}\tLee\nR1\tOwns Arg1:T2 Arg2:T1\nT3\tNOMBRE ${at(15, 18)};${at(21, 24)}\tAna Paz\n`;
    const files = { 'a.txt': saved('Hi 😀\nLee Bank, Ana y Paz'), 'a.ann': saved(ann) };
    expect(imported('brat', files, { map: ['nombre=person'] })).toEqual([
      ['Hi 😀\nLee Bank, Ana y Paz', 'company:Lee Bank', 'person:Ana', 'person:Paz'],
    ]);
  });
});

it('joins a word that was cut at its apostrophe', () => {
  expect(imported('conll', { 'a.conll': "Bo\tB-PER\n'\tO\ns\tO\ncar\tO\n" })).toEqual([["Bo's car", 'person:Bo']]);
});

it('takes the columns that are named', () => {
  const files = { 'a.tsv': '#\tsource\n1\tUni\tB-ORG\tO\n2\tBonn\tI-ORG\tB-LOC\n' };
  expect(imported('conll', files, { columns: { token: 2, tag: 3 } })).toEqual([['Uni Bonn', 'company:Uni Bonn']]);
});

it.each([
  ['conll', { 'a.conll': 'Ann B-PER\nLee\n' }, 'a.conll:2'],
  ['conll', { 'a.conll': '\n' }, 'no conll text'],
  ['brat', { 'a.txt': 'Hello there', 'a.ann': 'T1\tPER 0 3\tAnn\n' }, 'offsets do not lead'],
  ['brat', { 'a.txt': 'Ann', 'a.ann': 'T1 PER 0 3 Ann\n' }, 'a.ann:1'],
  ['brat', { 'a.ann': '' }, 'a.txt cannot be read'],
])('refuses broken %s input %#', (format, files, message) => {
  expect(() => imported(format, files)).toThrow(message);
});

it('takes the comments and strings of code as text without names, but for those that may have one', () => {
  const code = 'const pool = open("lineno");\n\n// Ask Ingrid first.\nflush(pool.rows); // Retries twice.\n';
  expect(imported('source', { 'a.js': code })).toEqual([
    [expect.stringMatching(/^(?:(?:lineno|Retries twice\.)\s+){2}$/)],
  ]);
});

it('writes a corpus that the trainer reads', () => {
  const [source, train] = [folderOf({ 'a.conll': 'Ask O\nAnn B-PER\n' }), folderOf({})];
  importCorpus('conll', [source], { lang: 'en', out: join(train, 'mine.jsonl.gz') });
  const pieces = [{ text: 'Ask ' }, { text: 'Ann', label: 'person' }];
  expect(readCorpora(train)).toMatchObject([{ name: 'mine', passages: [{ language: 'en', pieces }] }]);
});

it('tells a changed or missing file from the same one', () => {
  const folder = folderOf({ 'a.gz': gzipSync('x'), 'b.gz': gzipSync('y'), 'c.gz': 'x' });
  const checksums = ['a.gz', 'b.gz', 'c.gz', 'd.gz'].map((file) => [file, hash('sha256', 'x')]);
  expect(checkFolder(folder, checksums).map(([, state]) => state)).toEqual([
    'same',
    'different',
    'not gzip',
    'missing',
  ]);
});

it('has every source credited in the NOTICE', () => {
  const notice = readFileSync(packageFile('NOTICE'), 'utf8');
  expect(sources.filter(({ credit }) => !notice.includes(credit))).toEqual([]);
});
