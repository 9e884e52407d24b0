import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadSettings } from './settings';

const folder = mkdtempSync(join(tmpdir(), 'coatcheck-settings-'));
afterAll(() => rmSync(folder, { recursive: true }));

const [NEW, OLD] = ['new-', 'old-'].map((part) => part.repeat(5));

function load(file, env = {}) {
  const path = join(folder, 'settings.yaml');
  writeFileSync(path, file);
  return loadSettings({ COATCHECK_CONFIG: path, COATCHECK_DATA_DIR: folder, ...env });
}

describe('loadSettings', () => {
  it('needs no setting', () => {
    expect(loadSettings({ COATCHECK_DATA_DIR: folder })).toMatchObject({
      ...{ host: '127.0.0.1', port: 3000, default_policy: 'default' },
      session: { ttl_seconds: 3600, store: 'memory', secrets: [expect.any(String)] },
    });
  });

  it('expands variables, and takes paths from the file', () => {
    const file = 'port: ${PORT}\npolicies_dir: rules\nsession:\n  secrets: ["${NEW}", "${OLD}"]\nhost:\nlimits: {}';
    expect(load(file, { PORT: '81', NEW, OLD })).toMatchObject({
      port: 81,
      policies_dir: join(folder, 'rules'),
      session: { secrets: [NEW, OLD] },
    });
  });

  it.each([
    [{ GUARDAI_PORT: '82' }, { port: 82 }],
    [{ GUARDAI_PORT: '82', COATCHECK_PORT: '83' }, { port: 83 }],
    [{ COATCHECK_SESSION_SECRET: `${NEW}, ${OLD}` }, { session: { secrets: [NEW, OLD] } }],
    [{ GUARDAI_SESSION_SECRET: OLD }, { session: { secrets: [OLD] } }],
    [{ COATCHECK_HOST: '0.0.0.0', COATCHECK_AUTH_DISABLED: 'true' }, { host: '0.0.0.0' }],
  ])('lets %j win over the file', (env, expected) => expect(load('port: 81', env)).toMatchObject(expected));

  it.each([
    ['port: hush', {}, /settings\.yaml:1:7.*port/],
    ['limits: { text_bytes: 0 }', {}, /text_bytes/],
    ['session: { secrets: [hush] }', {}, /secrets/],
    ['session: { secrets: ["${UNSET}"] }', {}, /UNSET/],
    ['session: { ttl_seconds: 9, max_ttl_seconds: 8 }', {}, /max_ttl_seconds/],
    ['onnx_ner: { threads: 2 }', {}, /model and folder/],
    ['onnx_ner: { model: a/b, folder: hush }', {}, /model and folder/],
    ['onnx_ner: { model: ../hush }', {}, /onnx_ner\.model/],
    ['host: 0.0.0.0', {}, /COATCHECK_AUTH_DISABLED/],
    ['port: 81', { COATCHECK_PORT: 'hush' }, /COATCHECK_PORT/],
    ['port: 81', { COATCHECK_SESSION_SECRET: 'hush' }, /COATCHECK_SESSION_SECRET/],
    ['port: 81', { COATCHECK_CONFIG: join(folder, 'missing.yaml') }, /COATCHECK_CONFIG/],
  ])('refuses %j with %j, naming the setting and not its value', (file, env, named) => {
    expect(() => load(file, env)).toThrow(named);
    expect(() => load(file, env)).not.toThrow('hush');
  });
});
