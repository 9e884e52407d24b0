import { existsSync, readFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';

const OWN_ROOT = join(__dirname, '..', '..');
const hasData = (folder: string): boolean => existsSync(join(folder, 'models', 'lexicon.bin'));

function installedAs(name: string): string | undefined {
  try {
    return dirname(require.resolve(`${name}/package.json`));
  } catch {
    return undefined;
  }
}

/** A bundler moves the code and leaves the data behind, in the installed package or copied beside the bundle. */
function findRoot(): string {
  if (hasData(OWN_ROOT)) return OWN_ROOT;
  const found = [__dirname, dirname(__dirname), ...['coatcheck-core', 'coatcheck'].map(installedAs)].find(
    (folder) => folder && hasData(folder),
  );
  if (found) return found;
  throw new Error(
    `Coatcheck cannot find its folder "models" from ${__dirname}. If it is bundled, keep the package installed ` +
      'where the bundle runs, or copy its folders "models", "policies" and "schemas" beside the bundle.',
  );
}

let root: string | undefined;

/** The path of a file that ships with the package. */
export const packageFile = (...parts: string[]): string => join((root ??= findRoot()), ...parts);

/** The path of a module that runs as a process of its own, and so is in no bundle. */
export const scriptFile = (name: string): string =>
  packageFile() === OWN_ROOT ? join(__dirname, '..', name + extname(__filename)) : packageFile('dist', `${name}.js`);

let version: string | undefined;

export const packageVersion = (): string =>
  (version ??= (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version);
