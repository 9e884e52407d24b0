import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { removeFolder, tempFolder, type Files } from '../support/folders';

export const MAIN = resolve(__dirname, '../..', process.env.COATCHECK_TEST_DIST ?? 'dist', 'cli', 'main.js');

const bin = tempFolder({ coatcheck: `#!/bin/sh\nexec '${process.execPath}' '${MAIN}' "$@"\n` });
chmodSync(join(bin, 'coatcheck'), 0o755);
const folders = [bin];
afterAll(() => folders.forEach((folder) => removeFolder(folder)));

const inherited = Object.entries(process.env).filter(([name]) => !/^(?:COATCHECK_|GUARDAI_|NO_COLOR)/.test(name));
export const env = { ...Object.fromEntries(inherited), PATH: `${bin}${delimiter}${process.env.PATH}`, TERM: 'xterm' };

/** A folder with these files, and a shell in it that has the command. */
export function workspace(files: Files = {}) {
  const cwd = tempFolder(files);
  folders.push(cwd);
  const path = (name) => join(cwd, name);
  return {
    cwd,
    path,
    read: (name) => readFileSync(path(name), 'utf8'),
    modeOf: (name) => statSync(path(name)).mode & 0o777,
    list: (name) =>
      readdirSync(path(name), { recursive: true })
        .filter((each) => statSync(path(join(name, each))).isFile())
        .sort(),
    async sh(script, input = '') {
      const child = spawn('bash', ['-c', script], { cwd, env });
      child.stdin.on('error', () => undefined).end(input);
      const textOf = async (stream) => Buffer.concat(await stream.toArray()).toString();
      const [stdout, stderr, [code]] = await Promise.all([
        textOf(child.stdout),
        textOf(child.stderr),
        once(child, 'close'),
      ]);
      return { stdout, stderr, code };
    },
  };
}

export const jsonLines = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
