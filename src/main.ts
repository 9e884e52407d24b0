import { loadSettings } from './config/settings';
import { keepHeapSmall } from './ops/heap';
import { startServer } from './server';

const greeting = (url: string): string => `
Coatcheck is running at ${url}. Try:

  curl ${url}/v1/transform -H 'Content-Type: application/json' \\
    -d '{"input": "Contact Julia Schneider at julia@firma.de"}'

`;

async function main(): Promise<void> {
  keepHeapSmall();
  const server = await startServer(loadSettings(process.env));
  // Standard output is for the JSON log alone.
  process.stderr.write(greeting(server.url));
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close());
}

main().catch((error: unknown) => {
  process.stderr.write(`Coatcheck cannot start.\n${error instanceof Error ? error.message : String(error)}\n`);
  process.exit(1);
});
