import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../common/text/decode';
import type { FileProblem } from '../../common/yaml/yaml-file';
import { MAX_YAML_LENGTH } from '../../common/yaml/yaml-syntax';
import { VALUES_FILE } from './policy-entities';
import { wholeFileProblem, type PolicyText, type Problems } from './policy-file';

const YAML_FILE = /^(.+)\.ya?ml$/i;
const FOLDER_FILE = /^policy\.ya?ml$/i;
const NOT_LOADED = 'It is not loaded: in a folder, only policy.yaml is.';
/** Enough for the longest text that the YAML reader takes, in any encoding. */
const MAX_BYTES = 3 * MAX_YAML_LENGTH;

export interface DirectoryContents extends Problems {
  readonly texts: PolicyText[];
}

interface Listing extends Problems {
  readonly files: { readonly file: string; readonly pathName: string }[];
  /** Files that a `values_file` may name. */
  readonly lists: string[];
}

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? 'unknown error';

const cannotRead = (path: string, error: unknown): FileProblem =>
  wholeFileProblem(path, codeOf(error) === 'ENOENT' ? 'It does not exist.' : `It cannot be read (${codeOf(error)}).`);

/** Hidden entries are editors' scratch files or a Kubernetes volume's plumbing. */
function listPolicyFiles(directory: string): Listing {
  const listing: Listing = { files: [], lists: [], errors: [], warnings: [] };
  const namesIn = (folder: string): string[] => {
    try {
      return readdirSync(folder)
        .filter((name) => !name.startsWith('.') && name !== 'lost+found')
        .sort();
    } catch (error) {
      if (folder === directory || codeOf(error) !== 'ENOTDIR') listing.errors.push(cannotRead(folder, error));
      return [];
    }
  };
  const addFolder = (folder: string, pathName: string): void => {
    for (const name of namesIn(folder)) {
      const file = join(folder, name);
      if (FOLDER_FILE.test(name)) listing.files.push({ file, pathName });
      else if (VALUES_FILE.test(name)) listing.lists.push(file);
      else if (YAML_FILE.test(name)) listing.warnings.push(wholeFileProblem(file, NOT_LOADED));
    }
  };
  for (const name of namesIn(directory)) {
    const path = join(directory, name);
    const pathName = YAML_FILE.exec(name)?.[1];
    if (pathName !== undefined) listing.files.push({ file: path, pathName });
    else if (VALUES_FILE.test(name)) listing.lists.push(path);
    else addFolder(path, name);
  }
  return listing;
}

export function readPolicyDirectory(directory: string): DirectoryContents {
  const { files, errors, warnings } = listPolicyFiles(directory);
  const texts: PolicyText[] = [];
  for (const { file, pathName } of files) {
    try {
      const stats = statSync(file);
      if (!stats.isFile()) errors.push(wholeFileProblem(file, 'It is not a regular file.'));
      else if (stats.size > MAX_BYTES) errors.push(wholeFileProblem(file, `It is larger than ${MAX_BYTES} bytes.`));
      else texts.push({ file, pathName, text: decodeText(readFileSync(file)) });
    } catch (error) {
      errors.push(cannotRead(file, error));
    }
  }
  return { texts, errors, warnings };
}

/** Changes whenever a policy file or a list of values does. It follows symbolic links, and reads no content. */
export function fingerprintOf(directory: string): string {
  const { files, lists, errors } = listPolicyFiles(directory);
  const states = [...files.map(({ file }) => file), ...lists].map((file) => {
    try {
      const { ino, size, mtimeMs, ctimeMs } = statSync(file);
      return [file, ino, size, mtimeMs, ctimeMs];
    } catch (error) {
      return [file, codeOf(error)];
    }
  });
  return JSON.stringify([states, errors]);
}
