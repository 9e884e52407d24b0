import { writeFileSync } from 'node:fs';
import { packageFile } from '../../src/common/package';
import { BenchServer } from '../bench/servers';
import type { OpenApi } from './shapes';
import { typeFiles } from './type-files';

async function main(): Promise<void> {
  const server = await BenchServer.coatcheck();
  try {
    const document = (await (await fetch(`${server.url}/openapi.json`)).json()) as OpenApi;
    for (const [path, text] of Object.entries(typeFiles(document))) writeFileSync(packageFile(path), text);
  } finally {
    await server.stop();
  }
}

void main();
