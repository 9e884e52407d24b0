// Compiles the tagger's kernel. The result is kept in the source tree, so that installing needs no compiler.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { packageFile } from '../../src/common/package';

// The compiler runs as a command because its type declarations, once imported, change those of every array.
const COMPILER = packageFile('node_modules', 'assemblyscript', 'bin', 'asc.js');
const OPTIONS = ['--optimizeLevel', '3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noExportMemory'];

const taggerFile = (name: string): string => packageFile('src', 'detection', 'names', 'tagger', name);
const workFile = (name: string): string => packageFile('.cache', 'kernel', name);

const source = readFileSync(packageFile('tools', 'train', 'kernel.as'), 'utf8');
mkdirSync(workFile(''), { recursive: true });
writeFileSync(workFile('kernel.ts'), source);
execFileSync(process.execPath, [COMPILER, 'kernel.ts', '-o', 'kernel.wasm', ...OPTIONS], {
  cwd: workFile(''),
  stdio: 'inherit',
});

const lines = [
  '// Made by tools/train/build-kernel.ts from kernel.as, whose SHA-256 was',
  `// ${createHash('sha256').update(source).digest('hex')}.`,
  'export const KERNEL_BASE64 = `',
  ...readFileSync(workFile('kernel.wasm'), 'base64').match(/.{1,116}/g)!,
  '`;\n',
];
writeFileSync(taggerFile('kernel-binary.ts'), lines.join('\n'));
