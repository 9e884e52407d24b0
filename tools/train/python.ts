import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const NETWORK_FOLDER = join(__dirname, 'network');
const VECTOR_PACKAGES = ['spacy-model-en_core_web_lg=3.8.0', 'spacy-model-de_core_news_lg=3.8.0'];

function run(command: string, args: readonly string[]): void {
  try {
    // More threads would add sums in another order, and a seed would no longer fix the model.
    execFileSync(command, args, {
      stdio: 'inherit',
      env: { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' },
    });
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new Error(isMissing ? `Training needs ${command} on the PATH.` : `${command} failed.`, { cause: error });
  }
}

/** Sets up Python in `cache`, and returns a function that runs one of the network's scripts. */
export function preparePython(cache: string): (script: string, ...args: string[]) => void {
  const python = join(cache, 'venv', 'bin', 'python');
  if (!existsSync(python)) run('python3', ['-m', 'venv', join(cache, 'venv')]);
  run(python, [
    '-m',
    'pip',
    'install',
    '-q',
    '--disable-pip-version-check',
    '-r',
    join(NETWORK_FOLDER, 'requirements.txt'),
  ]);
  return (script, ...args) => run(python, [join(NETWORK_FOLDER, script), ...args]);
}

/** Downloads the word vectors (750 MB) once, and returns their folder. */
export function prepareVectors(cache: string): string {
  const folder = join(cache, 'vectors');
  if (!existsSync(join(folder, 'de_core_news_lg')) || !existsSync(join(folder, 'en_core_web_lg'))) {
    run('micromamba', ['create', '-y', '--no-deps', '-p', folder, '-c', 'conda-forge', ...VECTOR_PACKAGES]);
  }
  return folder;
}
