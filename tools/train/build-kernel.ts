// Compiles the tagger's kernel. The result is kept in the source tree, so that installing needs no compiler.
import { readFileSync, writeFileSync } from 'node:fs';
import { packageFile } from '../../src/package-files';

const taggerFile = (name: string): string => packageFile('src', 'detection', 'tagger', name);

async function buildKernel(output: string): Promise<void> {
  const { compileString } = await import('assemblyscript/asc');
  const options = { optimizeLevel: 3, enable: ['simd'], runtime: 'stub', importMemory: true, noExportMemory: true };
  const { binary, stderr } = await compileString(readFileSync(taggerFile('kernel.as'), 'utf8'), options);
  if (!binary) throw new Error(`kernel.as does not compile:\n${stderr.toString()}`);
  const lines = Buffer.from(binary)
    .toString('base64')
    .replace(/.{1,116}/g, '$&\n');
  writeFileSync(
    output,
    `// Made from kernel.as by tools/train/build-kernel.ts.\nexport const KERNEL_BASE64 = \`\n${lines}\`;\n`,
  );
}

void buildKernel(process.argv[2] ?? taggerFile('kernel-binary.ts'));
