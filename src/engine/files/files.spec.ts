import { refusal } from '../../../test/support/engine';
import { useFiles } from '../../../test/support/files';
import { UNRESTRICTED_CALLER } from '../../common/caller';
import { OriginTable } from '../../formats/origins';
import type { FileReader } from '../../formats/worker/file-reader';
import { readFile } from '../../formats/worker/read-file';

let beforeWrite: (() => unknown) | undefined;
const fileReader: FileReader = {
  async open(order) {
    const held = await readFile(order);
    const write: typeof held.write = async (edits) => {
      const interruption = beforeWrite;
      beforeWrite = undefined;
      await interruption?.();
      return held.write(edits);
    };
    return { ...held, write };
  },
  close: () => undefined,
};
const test = useFiles({ fileReader });
const storedSession = async () => {
  const { session_id } = await test.transform({ input: 'ada@example.com', session_mode: 'stored' });
  return { session_id };
};

it('saves nothing to the session if the file cannot be written', async () => {
  const session = await storedSession();
  beforeWrite = () => Promise.reject(new Error('no room'));
  await expect(test.transformFile('bob@example.com', session)).rejects.toThrow('no room');
  expect(await test.restore(session, '{{email:e_002}}')).toBe('{{email:e_002}}');
});

it('writes the file again if another call takes its tokens meanwhile', async () => {
  const session = await storedSession();
  beforeWrite = () => test.transform({ input: 'eve@example.com', ...session });
  const { bytes, safe_text } = await test.transformFile('bob@example.com', session);
  expect([bytes.toString(), safe_text]).toEqual(['{{email:e_003}}', '{{email:e_003}}']);
  expect(await test.restore(session, '{{email:e_002}} {{email:e_003}}')).toBe('eve@example.com bob@example.com');
});

it.each(['codepoint', 'utf16', 'utf8'])('counts spans in %s as a transform of the text does', async (span_unit) => {
  const input = '😀 Grüße an ada@example.com';
  const [file, text] = [await test.transformFile(input, { span_unit }), await test.transform({ input, span_unit })];
  expect(file.entities).toEqual(text.entities);
});

it.each([
  ['Julia_Schneider-CV.txt', '{{person:p_001}} CV.txt'],
  ['ada@example.com', '{{email:e_001}}'],
  ['ada@example.com.txt', '{{email:e_001}}.txt'],
  ['release_notes-v2.txt', 'release_notes-v2.txt'],
])('protects the name %s, and gives it back', async (name, safe) => {
  const sent = await test.transformFile('Nothing to hide.', { name: `C:\\Users\\jschneider\\${name}` });
  expect([sent.file.name, sent.safe_text]).toEqual([safe, 'Nothing to hide.']);
  expect(sent.entities.every(({ path }) => path === '/file/name')).toBe(true);
  expect((await test.rehydrateFile(sent.bytes, sent)).file.name).toBe(name);
});

it('gives a name back only as far as the policy does', async () => {
  const sent = await test.transformFile('Nothing to hide.', { name: 'Julia_Schneider.txt' });
  const { file } = await test.rehydrateFile(sent.bytes, sent, { restore_mode: 'none' });
  expect(file.name).not.toMatch(/Julia|Schneider/);
});

it('keeps origins when the session goes on', async () => {
  const sent = await test.transformFile('Hello', { name: 'Julia_Schneider.txt', session_mode: 'sealed' });
  const later = await test.transform({ input: 'ada@example.com', session_state: sent.session_state });
  const { file } = await test.rehydrateFile('Hello', later, { name: sent.file.name });
  expect(file.name).toBe('Julia_Schneider.txt');
});

it('finds an origin only by its own place and text', () => {
  const origins = new OriginTable();
  origins.keep('a', 'bc', 'form');
  const again = new OriginTable(origins.all);
  expect([again.find('a', 'bc'), again.find('ab', 'c'), again.find('a', 'b')]).toEqual(['form', undefined, undefined]);
});

it('keeps no spelling of a value readable among the origins', () => {
  const origins = new OriginTable();
  origins.keep('a', 'ada@example.com', 'ada&#64;example.com');
  const [[, form]] = origins.all;
  expect(form + Buffer.from(form, 'base64').toString()).not.toContain('example');
});

it('refuses to restore a file with a stray token under strict', async () => {
  const sent = await test.transformFile('ada@example.com');
  const restoring = test.rehydrateFile('{{email:e_009}}', sent, { strict: true });
  await expect(restoring).rejects.toMatchObject(refusal('TOKEN_REPAIR_FAILED'));
});

it('finds every value of a text that is scanned in windows', async () => {
  const lines = Array.from({ length: 11_000 }, (_, i) => `${'.'.repeat(60 + (i % 37))} user${i}@example.com`);
  const file = { bytes: Buffer.from(lines.join('\n')) };
  const { safe_text, entities } = await test.engine.files.transform(UNRESTRICTED_CALLER, file, {
    session_mode: 'stored',
  });
  expect([entities.length, safe_text.includes('@')]).toEqual([lines.length, false]);
});

it('hides a value in an early slice of a table that only a later slice shows to be one', async () => {
  const rows = Array.from({ length: 1200 }, (_, i) => `${i},Brandt,user${i % 700}@example.com,ok`);
  const table = [
    'row,surname,email,note',
    '0,Lee,ada@example.com,zorvik',
    ...rows,
    '1,Zorvik,ada@example.com,{{email:e_002}}',
  ].join('\n');
  const sent = await test.transformFile(table, { span_unit: 'utf16' });
  expect(sent.bytes.toString()).not.toMatch(/zorvik|@/i);
  expect(sent.safe_text).toBe(sent.bytes.toString());
  const emails = sent.entities.filter(({ type }) => type === 'email');
  expect(emails.map(({ span }) => table.slice(span.start, span.end))).toEqual(table.match(/\w+@example.com/g));
  expect(emails.at(-1).token).toBe(emails[0].token);
  expect(sent.entity_context.filter(({ type }) => type === 'email')).toHaveLength(701);
  expect((await test.rehydrateFile(sent.bytes, sent)).bytes.toString()).toBe(table);
});
