// What some tests need besides Node. Where a part is missing they are left out, unless CI is true: then nothing runs.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findPgBouncer, findPostgres, startDatabases } from './database-cluster.mjs';

const onPath = (name) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, name)));
const hasChromium = () => process.env.CHROMIUM_PATH ?? ['chromium', 'chromium-browser', 'google-chrome'].some(onPath);
const hasRe2 = () => spawnSync(process.execPath, ['-e', "require('re2')"]).status === 0;

/** By name: whether it is here, the tests that need it, and what installs it. */
const PARTS = {
  PostgreSQL: [findPostgres, 'storage on PostgreSQL', '.ci/install-postgres'],
  pgvector: [() => findPostgres()?.hasPgvector, 'vectors on PostgreSQL', '.ci/install-postgres'],
  PgBouncer: [() => findPostgres() && findPgBouncer(), 'storage behind a pooler', '.ci/install-postgres'],
  poppler: [() => onPath('pdftotext') && onPath('pdftoppm'), 'reading written PDFs back', '.ci/install-file-tools'],
  LibreOffice: [() => onPath('soffice') && onPath('pdftotext'), 'opening Office files', '.ci/install-file-tools'],
  Chromium: [hasChromium, 'the playground in a browser', '.ci/install-file-tools'],
  re2: [hasRe2, "users' patterns on the native RE2", 'npm run build:re2'],
  curl: [() => onPath('curl'), "the manual's curl examples", '.ci/install-file-tools'],
  git: [() => onPath('git'), 'installing from a clone, and the Dockerfile', '.ci/install-file-tools'],
  script: [
    () => process.platform === 'linux' && onPath('script'),
    'the command on a terminal',
    '.ci/install-file-tools',
  ],
  ps: [() => onPath('ps'), "killing a file's reader", '.ci/install-file-tools'],
};

/** Jest's global setup. */
export default async function setUp() {
  const missing = Object.entries(PARTS).filter(([, [isHere]]) => !isHere());
  const lines = missing.map(([name, [, tests, installer]]) => `  ${name}, for ${tests}. Run ${installer}.`).join('\n');
  if (missing.length > 0 && process.env.CI === 'true') throw new Error(`CI runs every test, and lacks:\n${lines}`);
  if (missing.length > 0)
    process.once('exit', () => console.warn(`\nSome tests were left out, for want of:\n${lines}`));
  process.env.TEST_MISSING_PARTS = missing.map(([name]) => name).join();
  await startDatabases();
}
