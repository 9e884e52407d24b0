// Puts the ONNX runtime and a converted model under .cache/models, unless they are there. Needs Python 3.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const CACHE = '.cache/models';
const run = (command, ...args) => execFileSync(command, args, { stdio: 'inherit' });

if (!existsSync(`${CACHE}/runtime/node_modules/.package-lock.json`)) {
  execSync(`npm install --prefix ${CACHE}/runtime --ignore-scripts onnxruntime-node@1.27`, { stdio: 'inherit' });
}

if (!existsSync(`${CACHE}/bert-base-NER/onnx/model_quantized.onnx`)) {
  const python = `${CACHE}/venv/${process.platform === 'win32' ? 'Scripts' : 'bin'}/python`;
  run('python3', '-m', 'venv', `${CACHE}/venv`);
  run(python, '-m', 'pip', 'install', '--quiet', '-r', 'test/models/requirements.txt');
  run(python, 'test/models/convert_bert.py', 'dslim/bert-base-NER', `${CACHE}/bert-base-NER`);
}
