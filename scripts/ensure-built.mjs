// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work straight after a clone.
// It is also the `prepare` script, which builds for `npm pack` and for an install from a git URL or a folder.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/**
 * @param {string[]} files
 * @returns {string}
 */
function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files.sort()) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

/**
 * Runs an npm command, unless `stamp` says that it has already run on these very files.
 * @param {{ stamp: string, inputs: string[], message: string, command: string, before?: () => void }} step
 * @returns {void}
 */
function ensure({ stamp, inputs, message, command, before }) {
  const wanted = fingerprint(inputs);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  console.error(message);
  before?.();
  // Through a shell, because npm is a script on Windows. Its output goes to standard error, with this script's.
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) {
    console.error(`"${command}" failed; see above.`);
    process.exit(1);
  }
  writeFileSync(stamp, wanted);
}

const installed = { stamp: 'node_modules/.installed', inputs: ['package-lock.json'] };
const { npm_lifecycle_event: event, npm_command: npmCommand = '', INIT_CWD: calledFrom = '.' } = process.env;
const followsOwnInstall =
  event === 'prepare' &&
  ['ci', 'install'].includes(npmCommand) &&
  process.env.npm_config_global !== 'true' &&
  realpathSync(calledFrom) === process.cwd();

if (followsOwnInstall) {
  const installedNothing = [process.env.npm_config_package_lock_only, process.env.npm_config_dry_run].includes('true');
  // Such as after `npm ci --omit=dev`, which must not bring the rest in by the back door.
  if (installedNothing || !existsSync('node_modules/typescript')) process.exit(0);
  writeFileSync(installed.stamp, fingerprint(installed.inputs));
}

ensure({
  ...installed,
  message: 'Installing the dependencies…',
  // No dependency needs its install script, and without them nothing is compiled or fetched from elsewhere.
  // The last three flags undo those that an outer `npm install --global` or `npm pack --dry-run` hands down.
  command: 'npm ci --include=dev --ignore-scripts --no-audit --loglevel=error --prefix=. --no-global --no-dry-run',
});

if (process.argv.includes('--no-build')) process.exit(0);

const sources = readdirSync('src', { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile() && !entry.name.endsWith('.spec.ts'))
  .map((entry) => join(entry.parentPath, entry.name));

ensure({
  stamp: 'dist/.built',
  inputs: [
    ...sources,
    'scripts/prune-types.mjs',
    'scripts/reachable.mjs',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'tsconfig.build.json',
  ],
  message: 'Building…',
  command: 'npm run --silent --prefix=. --no-global build',
  before: () => rmSync('dist', { recursive: true, force: true }),
});
// For `npm link`, which marks the command only once.
chmodSync('dist/cli/main.js', 0o755);
