import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { packageFile } from '../../src/common/package';
import { removeFolder, tempFolder, writeFiles } from '../support/folders';
import { startServer, useServer } from '../support/server';
import { policyFile } from '../support/values';

const MODEL = packageFile('.cache/models/bert-base-NER');
const dataDir = tempFolder();
symlinkSync(packageFile('.cache/models/runtime'), join(dataDir, 'runtime'), 'junction');
afterAll(() => removeFolder(dataDir));

const withModel = (onnx_ner, settings = {}, env = {}) => ({
  settings: { onnx_ner, ...settings },
  env: { COATCHECK_DATA_DIR: dataDir, ...env },
});
const SENTENCE = '😀 Wolfgang Szczepanski works for Siemens in Berlin. ';
const NAMES = ['person Wolfgang Szczepanski', 'company Siemens', 'location Berlin'];

async function namesIn(server, input) {
  const { entities } = await server.post('/v1/detect', { input, detectors: ['onnx-ner'], span_unit: 'utf16' });
  return entities.map(({ type, span }) => `${type} ${input.slice(span.start, span.end)}`);
}

async function namesAfterStart(options) {
  const server = await startServer(options);
  return namesIn(server, SENTENCE).finally(() => server.stop());
}

describe('a model from a folder', () => {
  const server = useServer({
    ...withModel({ folder: MODEL }),
    policies: policyFile('careful', { detectors: ['onnx-ner'] }),
  });

  it('finds names at their exact places, across windows', async () => {
    expect(await namesIn(server, SENTENCE.repeat(20))).toEqual(Array(20).fill(NAMES).flat());
  });

  it('runs by default, and where a policy requires it', async () => {
    for (const fields of [{}, { policy: 'careful', detectors: ['builtin-regex'] }]) {
      expect((await server.post('/v1/detect', { input: '', ...fields })).stats.detectors_used).toContain('onnx-ner');
    }
  });

  it('hides what it finds in each part of JSON', async () => {
    const input_json = { a: 'I met Angela Merkel.', b: 7, c: 'Ask Barack Obama.' };
    const { safe_json } = await server.post('/v1/transform', { input_json, detectors: ['onnx-ner'] });
    expect(safe_json).toEqual({ a: 'I met {{person:p_001}}.', b: 7, c: 'Ask {{person:p_002}}.' });
  });

  it('shows in capabilities, and is healthy', async () => {
    expect((await server.call('GET', '/v1/capabilities')).body.detectors.at(-1)).toMatchObject({ name: 'onnx-ner' });
    expect((await server.call('GET', '/v1/health')).body.status).toBe('healthy');
  });
});

it('fails a call past the deadline, serves the next, and stops cleanly', async () => {
  const server = await startServer(withModel({ folder: MODEL }, { limits: { detection_ms: 3000 } }));
  const send = (input) => server.call('POST', '/v1/detect', { body: { input, detectors: ['onnx-ner'] } });
  try {
    expect((await send(SENTENCE.repeat(20_000))).text).toContain('DETECTION_FAILED');
    expect(await namesIn(server, SENTENCE)).toEqual(NAMES);
    expect((await send(SENTENCE.repeat(20_000))).status).toBe(500);
  } finally {
    expect(await server.stop()).toBe(0);
  }
});

it('downloads a pinned model once', async () => {
  const hub = createServer(({ url }, response) => {
    response.end(readFileSync(join(MODEL, url.replace('/acme/ner/resolve/v1/', ''))));
  });
  await new Promise((done) => hub.listen(0, '127.0.0.1', done));
  const options = withModel(
    { model: 'acme/ner', revision: 'v1' },
    {},
    { HF_ENDPOINT: `http://127.0.0.1:${hub.address().port}` },
  );
  expect(await namesAfterStart(options).finally(() => hub.close())).toEqual(NAMES);
  expect(await namesAfterStart(options)).toEqual(NAMES);
});

/** What the server printed before it exited with an error. */
async function failureOf(options) {
  const server = await startServer(options).catch((error) => error);
  if (server instanceof Error) return server.message;
  await expect(namesIn(server, SENTENCE)).rejects.toThrow();
  expect(await server.stop()).not.toBe(0);
  return server.log();
}

it('refuses a model from Hugging Face that does not label names', async () => {
  expect(await failureOf(withModel({ model: 'Xenova/all-MiniLM-L6-v2' }))).toContain('onnx_ner: id2label');
});

it('refuses a damaged model', async () => {
  const folder = join(dataDir, 'damaged');
  cpSync(MODEL, folder, { recursive: true, filter: (path) => !path.endsWith('.onnx') });
  writeFiles(folder, { 'model.onnx': 'not a model' });
  expect(await failureOf(withModel({ folder }))).toMatch(/onnx_ner: .*model\.onnx/);
});
