import { buildSync } from 'esbuild';
import { execFile } from 'node:child_process';
import { cpSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packageFile } from '../../src/common/package';
import { removeFolder, tempFolder, writeFiles } from '../support/folders';
import { pictureOf } from '../support/pictures';

const TEXT = 'Ask Niamh Okafor on +49 30 901820, BSN 111222333';
const REDACTING = `import { redact } from 'coatcheck-core'; console.log(redact('${TEXT}').redacted);`;
const TRANSFORMING = `
  import { createEngine } from 'coatcheck-core';
  createEngine().then(async (engine) => {
    console.log((await engine.transform({ input: '${TEXT}' })).safeText);
    const file = { bytes: Buffer.from('surname\\nOkafor'), name: 'guests.csv' };
    console.log(await engine.files.transform(file).then(({ safeText }) => safeText, ({ message }) => message));
  });`;
const SAFE_TEXT = /^Ask {{person:p_001}} on {{phone:ph_001}}, BSN {{nl_bsn:\w+}}\n/;

const [project, elsewhere] = [tempFolder({ 'package.json': '{}' }), tempFolder()];
const run = async (command, args, cwd = project) => (await promisify(execFile)(command, args, { cwd })).stdout;

function runBundled(contents, folder, format = 'cjs') {
  const outfile = join(folder, format === 'cjs' ? 'bundle.cjs' : 'bundle.mjs');
  const { warnings } = buildSync({
    stdin: { contents, resolveDir: project },
    outfile,
    format,
    bundle: true,
    platform: 'node',
  });
  expect(warnings).toEqual([]);
  return run(process.execPath, [outfile], folder);
}

beforeAll(async () => {
  const tarball = await run(process.execPath, [packageFile('scripts', 'pack-core.mjs'), project]);
  await run('npm', ['install', '--prefer-offline', '--no-audit', `./${tarball.trim()}`]);
}, 300_000);
afterAll(() => [project, elsewhere].forEach((folder) => removeFolder(folder)));

it('takes under 70 MB, with no server, database, OCR or PDF library', () => {
  const modules = join(project, 'node_modules');
  const files = readdirSync(modules, { recursive: true });
  expect(files.reduce((bytes, file) => bytes + 512 * statSync(join(modules, file)).blocks, 0)).toBeLessThan(
    70 * 2 ** 20,
  );
  expect(
    files.filter((file) => /^(@nestjs|fastify|kysely|pg$|libsql|sharp|tesseract|pdf)|dist.server/.test(file)),
  ).toEqual([]);
});

it('transforms text and files, and says why it reads no image', async () => {
  const image = `
    import { createEngine } from 'coatcheck-core';
    import { readFileSync } from 'node:fs';
    const { files } = await createEngine();
    const png = readFileSync('scan.png');
    const page = Buffer.from('<html><img src="data:image/png;base64,' + png.toString('base64') + '">');
    for (const bytes of [png, page]) await files.transform({ bytes }).catch(({ code, message }) => console.log(code, message));`;
  writeFiles(project, { 'use.mjs': TRANSFORMING, 'image.mjs': image, 'scan.png': await pictureOf('Okafor') });
  const printed = await run(process.execPath, ['use.mjs']);
  expect(printed).toMatch(SAFE_TEXT);
  expect(printed).toContain('surname\n{{person:p_001}}');
  expect(await run(process.execPath, ['image.mjs'])).toMatch(/^(\w+UNSUPPORTED_MEDIA .*not coatcheck-core.\n){2}$/);
});

describe('bundled by esbuild', () => {
  it('works where the package is installed', async () => {
    const printed = await runBundled(TRANSFORMING, join(project, 'out'));
    expect(printed).toMatch(SAFE_TEXT);
    expect(printed).toContain('surname\n{{person:p_001}}');
  });

  it('redacts with nothing beside the bundle', async () => {
    expect(await runBundled(REDACTING, elsewhere)).toMatch(/^Ask Niamh Okafor on \[PHONE], BSN \[\w+]\n$/);
  });

  it('names the folders that the engine lacks, and works once they are there', async () => {
    await expect(runBundled(TRANSFORMING, elsewhere)).rejects.toThrow('copy its folders "models", "policies" and');
    for (const name of ['models', 'policies', 'schemas']) {
      cpSync(join(project, 'node_modules', 'coatcheck-core', name), join(elsewhere, name), { recursive: true });
    }
    const printed = await runBundled(TRANSFORMING, elsewhere);
    expect(printed).toMatch(SAFE_TEXT);
    expect(printed).toContain('Keep the package installed');
  });

  it('says what to do about the ES module format', async () => {
    await expect(runBundled(REDACTING, elsewhere, 'esm')).rejects.toThrow('Bundle with --format=cjs');
  });
});
