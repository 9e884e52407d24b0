import { createReadStream, fstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { invalidInput, tooLarge } from '../../common';
import { decodeText } from '../../common/text/decode';
import type { FileProblem } from '../../common/yaml/yaml-file';
import { MAX_YAML_LENGTH } from '../../common/yaml/yaml-syntax';
import { wholeFileProblem } from '../../engine/policy/policy-file';
import { CommandError, describeError } from '../exit';
import { note } from '../terminal';
import { identityAt, identityOf } from './write-file';

export interface Input {
  /** As messages show it. */
  readonly label: string;
  readonly name?: string;
  /** The folders that its output goes into. */
  readonly folders: readonly string[];
  read(maxBytes: number): Promise<Buffer>;
}

async function readAll(stream: Readable, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length > maxBytes) throw tooLarge('The size of the input in bytes', 'upload_bytes', maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** What the paths of a command line stand for. One that cannot be read is listed too, and fails when it is read. */
export class Inputs {
  readonly all: Input[] = [];
  /** Of every file that must not be written to. */
  readonly identities = new Set<string>();
  readonly folderIdentities = new Set<string>();
  private standardInput?: Promise<Buffer>;
  private readonly usesStandardInput: boolean;
  private readonly ownFiles: readonly (string | undefined)[];
  private readonly outFolder?: string;

  constructor(paths: readonly string[], { name, out, session }: { name?: string; out?: string; session?: string }) {
    const given = new Set(paths.length > 0 ? paths : ['-']);
    this.usesStandardInput = given.has('-');
    this.ownFiles = session ? [identityAt(session), identityAt(`${session}.lock`)] : [];
    this.outFolder = out && identityAt(out);
    for (const path of given) {
      if (path === '-') this.addStandardInput(name);
      else this.add(path, [], given.size === 1 ? 'alone' : 'named');
    }
  }

  get isSingleFile(): boolean {
    return this.all.length === 1 && this.folderIdentities.size === 0;
  }

  /** In a pipe, the command before this one has saved the session only once its output has ended. */
  async awaitStandardInput(maxBytes: number): Promise<void> {
    if (this.usesStandardInput) await this.readStandardInput(maxBytes).catch(() => undefined);
  }

  private readStandardInput(maxBytes: number): Promise<Buffer> {
    if (!this.standardInput && process.stdin.isTTY) note('Type or paste the text, and end with Ctrl-D.');
    return (this.standardInput ??= readAll(process.stdin, maxBytes));
  }

  private addStandardInput(name?: string): void {
    const stats = fstatSync(0, { bigint: true });
    if (stats.isFile()) this.identities.add(identityOf(stats));
    this.all.push({ label: 'standard input', name, folders: [], read: (max) => this.readStandardInput(max) });
  }

  private add(path: string, folders: readonly string[], how: 'alone' | 'named' | 'found'): void {
    const input = { label: path, name: basename(path), folders };
    try {
      const stats = statSync(path, { bigint: true });
      const identity = identityOf(stats);
      if (stats.isDirectory()) {
        this.addFolder(path, identity, how === 'alone' ? [] : [...folders, basename(resolve(path))], how === 'found');
        return;
      }
      if (how === 'found' && this.ownFiles.includes(identity)) return;
      // A pipe that is named is meant; one in a folder would never end.
      if (how === 'found' && !stats.isFile()) throw invalidInput('It is not a regular file.');
      if (stats.isFile()) this.identities.add(identity);
      this.all.push({ ...input, read: (max) => readAll(createReadStream(path), max) });
    } catch (error) {
      if (error instanceof CommandError) throw error;
      this.all.push({ ...input, read: () => Promise.reject(error as Error) });
    }
  }

  private addFolder(path: string, identity: string, folders: readonly string[], wasFound: boolean): void {
    if (identity === this.outFolder) {
      if (!wasFound) throw new CommandError(`${path} is an input, so it cannot be --out. Choose another folder.`);
      note(`${path}: Skipped: it is the output folder.`);
      return;
    }
    this.folderIdentities.add(identity);
    const entries = readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    if (!wasFound && entries.every(({ name }) => name.startsWith('.')))
      throw invalidInput('The folder holds no files.');
    for (const entry of entries) {
      const child = join(path, entry.name);
      if (entry.name.startsWith('.')) note(`${child}: Skipped: it is hidden. Name it to have it read.`);
      else if (entry.isSymbolicLink() && isFolder(child)) note(`${child}: Skipped: it is a link to a folder.`);
      else this.add(child, folders, 'found');
    }
  }
}

export const isFolder = (path: string): boolean => identityAt(path) !== undefined && statSync(path).isDirectory();

/** Enough for the longest text that the YAML reader takes, in any encoding. */
const MAX_BYTES = 3 * MAX_YAML_LENGTH;

export function readYamlText(file: string): string | FileProblem {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) return wholeFileProblem(file, 'It is not a regular file.');
    if (stats.size > MAX_BYTES) return wholeFileProblem(file, `It is larger than ${MAX_BYTES} bytes.`);
    return decodeText(readFileSync(file));
  } catch (error) {
    return wholeFileProblem(file, describeError(error).message);
  }
}
