// npm run bench [-- suite …]: prints one table. Every ratio is to a peer measured in the same run.
import { cpus } from 'node:os';
import { formatTable, type Row, type Suite } from './row';
import { badInput } from './suites/bad-input';
import { conversation } from './suites/conversation';
import { custom } from './suites/custom';
import { files } from './suites/files';
import { longTexts } from './suites/long-texts';
import { library } from './suites/library';
import { machineText } from './suites/machine-text';
import { presidio } from './suites/presidio';
import { memory } from './suites/memory';
import { production } from './suites/production';
import { proxy } from './suites/proxy';
import { rag } from './suites/rag';
import { revocations } from './suites/revocations';
import { roundTrip } from './suites/round-trip';
import { scaling } from './suites/scaling';
import { streams } from './suites/streams';

const SUITES: Readonly<Record<string, Suite>> = {
  presidio,
  'round-trip': roundTrip,
  scaling,
  'machine-text': machineText,
  'bad-input': badInput,
  conversation,
  memory,
  'long-texts': longTexts,
  production,
  revocations,
  streams,
  proxy,
  custom,
  rag,
  files,
  library,
};

async function main(names: readonly string[]): Promise<void> {
  if (names.some((name) => !(name in SUITES))) throw new Error(`The suites are: ${Object.keys(SUITES).join(', ')}.`);
  const rows: Row[] = [];
  for (const name of names.length > 0 ? names : Object.keys(SUITES)) {
    console.error(`Measuring ${name}…`);
    rows.push(...(await SUITES[name]!()));
  }
  console.log(
    `\n${formatTable(rows)}\n\nNode ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model ?? 'unknown'}.`,
  );
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
});
