import { parseArgs } from 'node:util';
import { checkFolder } from './check';
import { importCorpus, READERS } from './import';

const USAGE = `Usage: npm run data -- check <data folder>
       npm run data -- conll <files or folders> --lang en --out <file> [--map LABEL=type] [--token 1] [--tag 2]
       npm run data -- brat <.ann files or folders> --lang es --out <file> [--map LABEL=type]
       npm run data -- source <code, logs or folders> --lang en --out <file>`;

function column(option: string, value?: string): number | undefined {
  if (value !== undefined && !/^[1-9]\d?$/.test(value)) throw new Error(`--${option} takes a column, counted from 1.`);
  return value === undefined ? undefined : Number(value);
}

function main(): void {
  const text = { type: 'string' } as const;
  const options = { lang: text, out: text, token: text, tag: text, map: { ...text, multiple: true } } as const;
  const { values, positionals } = parseArgs({ allowPositionals: true, options });
  const [command = '', ...paths] = positionals;
  const { lang, out, map } = values;
  if (command === 'check' && paths.length === 1) {
    const states = checkFolder(paths[0]!);
    for (const [file, state] of states) console.log(`${state.padEnd(9)} ${file}`);
    if (states.some(([, state]) => state !== 'same')) process.exitCode = 1;
    return;
  }
  if (!Object.hasOwn(READERS, command) || paths.length === 0 || !lang || !out) throw new Error(USAGE);
  const columns = { token: column('token', values.token), tag: column('tag', values.tag) };
  for (const [label, count] of importCorpus(command, paths, { lang, out, map, columns })) console.log(count, label);
  console.log(`Wrote ${out}`);
}

try {
  main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
