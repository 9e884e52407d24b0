import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { removeFolder, tempFolder } from '../../test/support/folders';
import { readCorpora } from './corpus';
import { parseOptions } from './options';
import { Tally } from './score';

const folder = tempFolder();
afterAll(() => removeFolder(folder));

const span = (start, end, type = 'person') => ({ start, end, type });
const line = (text, ...spans) => JSON.stringify({ text, spans });
const LINE = line('Jörg Müller', span(0, 11));

function read(content, unit = 'utf16') {
  writeFileSync(join(folder, 'notes.jsonl'), content);
  return readCorpora([folder], unit)[0].samples;
}

describe('readCorpora', () => {
  it.each([
    ['a BOM, CRLF and blank lines', `\ufeff${LINE}\r\n \r\n`],
    ['UTF-16', Buffer.from(`\ufeff${LINE}\n`, 'utf16le')],
    ['Windows-1252', Buffer.from(LINE, 'latin1')],
    ['gzip', gzipSync(LINE)],
  ])('reads %s', (_, content) => expect(read(content)).toMatchObject([JSON.parse(LINE)]));

  it('converts code points', () =>
    expect(read(line('😀 Ada', span(2, 5)), 'codepoint')[0].spans).toEqual([span(3, 6)]));

  it.each([
    ['{"text": ', 'not valid JSON'],
    ['{"spans": []}', '"text"'],
    ['{"text": "a"}', '"spans"'],
    [line('Ada', { start: 0, end: 3 }), 'spans[0] needs a "type"'],
    [line('Ada', span(0, 4)), 'spans[0] needs whole numbers'],
    [line('Ada', span(0.5, 3)), 'spans[0] needs whole numbers'],
  ])('names the line of %s', (bad, message) =>
    expect(() => read(`${LINE}\n\n${bad}`)).toThrow(`notes.jsonl:3: ${message}`),
  );
});

describe('Tally', () => {
  const tally = new Tally(true);
  const text = 'Dr Ada King of Rome saw Hamlet and Acme';
  tally.add({ text, place: 'a:1', spans: [span(0, 11, 'per'), span(15, 19, 'location'), span(24, 30, 'misc')] }, [
    ...[span(3, 6), span(15, 17, 'address'), span(24, 30), span(35, 39)],
  ]);

  it('scores words, apart from titles and names under another label', () => {
    expect(Object.fromEntries(tally.scores(1))).toEqual({
      person: { precision: 50, recall: 50, f1: 50, words: 2 },
      place: { precision: 100, recall: 100, f1: 100, words: 1 },
    });
  });

  it('leaves out rare groups', () => expect([...tally.scores(2).keys()]).toEqual(['person']));

  it('shows its mistakes', () => {
    expect(tally.mistakes[0]).toMatchObject({ kind: 'miss', excerpt: text.replace('King', '[King]') });
  });
});

it.each([
  ['--threshold', '2'],
  ['--errors', 'all'],
  ['--offsets', 'bytes'],
])('refuses %s %s', (option, value) => expect(() => parseOptions(['a', option, value], '.')).toThrow(option));

it('scores a file from where npm was called, at each threshold', () => {
  read(line('Write to ada@example.com, not to him', span(9, 24, 'EMAIL'), span(33, 36, 'email')));
  const args = ['notes.jsonl', '--threshold', '0.3,0.5', '--min-words', '1', '--errors', '1'];
  const output = execFileSync(process.execPath, ['--import', 'tsx', join(__dirname, 'main.ts'), ...args], {
    env: { ...process.env, INIT_CWD: folder },
  }).toString();
  expect(output).toMatch(/^notes +email +100\.0 +75\.0 +85\.7 +4$/m);
  expect(output).toMatch(/^0\.3 +structured +100\.0 +75\.0/m);
  expect(output).toContain('notes.jsonl:1: miss, email: ');
});
