import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../../src/common/package';

export const PRESIDIO_VERSION = '2.2.363';

const FOLDER = packageFile('.cache', 'bench', 'presidio');
const PYTHON = join(FOLDER, 'bin', 'python');
/** Written last, so that an install that was cut short starts over. */
const STAMP = join(FOLDER, `installed-${PRESIDIO_VERSION}`);
/** spaCy's models are not on PyPI. */
const FROM_CONDA_FORGE = ['python=3.12', 'pip', 'spacy-model-en_core_web_lg=3.8.0'];

export const canRunPresidio = (): boolean => existsSync(STAMP) || !spawnSync('micromamba', ['--version']).error;

/** The Python that has Presidio. The first call installs it. */
export function presidioPython(): string {
  if (existsSync(STAMP)) return PYTHON;
  console.error(`Installing Presidio into ${FOLDER}, about 1 GB…`);
  const run = (program: string, ...args: string[]): unknown => execFileSync(program, args, { stdio: ['ignore', 2, 2] });
  rmSync(FOLDER, { recursive: true, force: true });
  run('micromamba', 'create', '-qy', '-p', FOLDER, '--override-channels', '-c', 'conda-forge', ...FROM_CONDA_FORGE);
  run(PYTHON, '-m', 'pip', 'install', '--quiet', `presidio-analyzer==${PRESIDIO_VERSION}`);
  writeFileSync(STAMP, '');
  return PYTHON;
}
