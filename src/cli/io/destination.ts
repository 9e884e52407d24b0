import { fstatSync, lstatSync, mkdirSync, realpathSync } from 'node:fs';
import { dirname, extname, join, sep } from 'node:path';
import { invalidInput } from '../../common';
import { CommandError, describeError } from '../exit';
import type { OutputOptions } from '../options';
import { isFolder, type Inputs } from './inputs';
import { identityAt, identityOf, PRIVATE_FILE, writeAtomically } from './write-file';

const PRIVATE_FOLDER = 0o700;

/** A restored name is made of values, and must not lead out of the folder. Windows has no colons in names. */
function asEntry(name: string): string {
  if (/^\.*$/.test(name)) return '_';
  return process.platform === 'win32' ? name.replace(/[<>:"|?*]/g, '_') : name;
}

/** Where results go, and what they must never replace. */
export class Destination {
  readonly kind: 'print' | 'file' | 'folder';
  private readonly out: string;
  private readonly taken = new Set<string>();

  constructor(
    private readonly inputs: Inputs,
    private readonly options: OutputOptions,
    private readonly isPrivate: boolean,
  ) {
    const out = (this.out = options.out ?? '-');
    const namesFolder = !inputs.isSingleFile || out.endsWith('/') || out.endsWith(sep) || isFolder(out);
    this.kind = out === '-' ? 'print' : namesFolder ? 'folder' : 'file';
    if (this.kind === 'print' && !inputs.isSingleFile && !options.json && !options.text) {
      throw new CommandError('For a folder or several files, name a folder to write to with --out.');
    }
    if (this.kind === 'folder' && identityAt(out) && !isFolder(out)) {
      throw new CommandError(`${out} is a file, but --out must be a folder here.`);
    }
    if (inputs.identities.has(identityOf(fstatSync(1, { bigint: true })))) {
      throw new CommandError('Standard output is redirected to an input.');
    }
    if (options.session && inputs.identities.has(identityAt(options.session) ?? '')) {
      throw new CommandError(`${options.session} is an input, so it cannot be --session.`);
    }
  }

  /** Gives the path. `names` are the folders and the name that the result has within an output folder. */
  write(names: readonly string[], bytes: Buffer): string {
    const path = this.kind === 'folder' ? this.freePath(join(this.out, ...names.map(asEntry))) : this.out;
    try {
      this.assertReplaceable(path);
      mkdirSync(dirname(path), { recursive: true, mode: this.isPrivate ? PRIVATE_FOLDER : undefined });
      writeAtomically(path, bytes, this.isPrivate ? PRIVATE_FILE : undefined);
    } catch (error) {
      throw invalidInput(`${path} was not written. ${describeError(error).message}`);
    }
    this.taken.add(identityAt(path)!);
    return path;
  }

  /** Two inputs can end up with one name, such as when a policy masks both. */
  private freePath(wanted: string): string {
    const extension = extname(wanted);
    const stem = wanted.slice(0, wanted.length - extension.length);
    let path = wanted;
    for (let copy = 2; this.taken.has(identityAt(path) ?? ''); copy++) path = `${stem} (${copy})${extension}`;
    return path;
  }

  private assertReplaceable(path: string): void {
    const existing = lstatSync(path, { throwIfNoEntry: false });
    if (!existing) return;
    const { session, force } = this.options;
    const identity = identityAt(path) ?? '';
    if (this.inputs.identities.has(identity)) throw invalidInput('It is an input.');
    if (session && identity === identityAt(session)) throw invalidInput('It is the session file.');
    if (this.isInInputFolder(path)) throw invalidInput('It already exists in an input folder.');
    if (!existing.isFile()) throw invalidInput('It exists, and is not a regular file.');
    if (!force) throw invalidInput('It already exists. Add --force to replace it.');
  }

  private isInInputFolder(path: string): boolean {
    for (let folder = realpathSync(dirname(path)); ; folder = dirname(folder)) {
      if (this.inputs.folderIdentities.has(identityAt(folder)!)) return true;
      if (folder === dirname(folder)) return false;
    }
  }
}
