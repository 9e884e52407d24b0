import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { removeFolder, tempFolder } from '../../../test/support/folders';
import { hubSource, modelFiles } from './model-files';

const dataDir = tempFolder();
const hub = createServer(({ url }, response) => {
  if (url.includes('/cut/')) response.writeHead(200, { 'content-length': 9 }).write('{', () => response.destroy());
  else response.writeHead(url.includes('/gated/') ? 401 : url.includes('quantized') ? 404 : 200).end('{}');
});
beforeAll(() => new Promise((done) => hub.listen(0, '127.0.0.1', done)));
afterAll(() => {
  hub.close();
  removeFolder(dataDir);
});
const source = (name) => hubSource(name, 'refs/pr/1', dataDir, `http://127.0.0.1:${hub.address().port}/`);

it('takes the first of the usual files that the hub has', async () => {
  expect((await modelFiles(source('a/b'))).network).toBe(join(dataDir, 'models/a/b/refs%2Fpr%2F1/onnx/model.onnx'));
});

it('keeps nothing of a download that breaks off', async () => {
  await expect(modelFiles(source('a/cut'))).rejects.toThrow('could not be downloaded');
  expect(readdirSync(dataDir, { recursive: true }).filter((path) => /cut.*config/.test(path))).toEqual([]);
});

it('says what is refused or missing', async () => {
  await expect(modelFiles(source('a/gated'))).rejects.toThrow('HTTP 401');
  await expect(modelFiles({ folder: dataDir })).rejects.toThrow('has no config.json');
});
