import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../../../common/package';
import { encodeModel, readModel } from './model-file';

const shippedPath = packageFile('models', 'tagger.bin');
const shipped = readFileSync(shippedPath);
const folder = mkdtempSync(join(tmpdir(), 'tagger-'));
afterAll(() => rmSync(folder, { recursive: true }));

function withByte(index, value) {
  const copy = Buffer.from(shipped);
  copy[index] = value;
  return copy;
}

describe('the model file', () => {
  it('is under 20 MB, and is written as it is read', () => {
    expect(shipped.length).toBeLessThan(20e6);
    expect(encodeModel(readModel(shippedPath)).equals(shipped)).toBe(true);
  });

  it('is named when it is missing', () => {
    expect(() => readModel(join(folder, 'absent.bin'))).toThrow(/absent\.bin is missing/);
  });

  it.each([
    ['empty', () => Buffer.alloc(0), 'is not a model file'],
    ['some other file', () => Buffer.from('version https://git-lfs.github.com/spec/v1'), 'is not a model file'],
    ['cut short', () => shipped.subarray(0, 100_000), 'is damaged'],
    ['changed in one byte', () => withByte(1e6, shipped[1e6] ^ 1), 'is damaged'],
    ['of another version', () => withByte(4, 9), 'has format version 9, not 1'],
  ])('is refused when %s', (_, bytes, message) => {
    const path = join(folder, 'bad.bin');
    writeFileSync(path, bytes());
    expect(() => readModel(path)).toThrow(message);
  });
});
