import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parseBrat } from './brat';
import { parseConll, type Columns } from './conll';
import { readText, type Document } from './document';
import { parseSource } from './source';

/** By a label in lower case. Any other becomes `other`, which stands for a name of some other kind. */
const USUAL_LABELS = {
  ...{ per: 'person', person: 'person', org: 'company', organization: 'company', organisation: 'company' },
  ...{ corporation: 'company', company: 'company', loc: 'location', location: 'location', gpe: 'location' },
};

export interface ImportOptions {
  readonly lang: string;
  readonly out: string;
  /** Such as `GRP=company`. */
  readonly map?: readonly string[];
  readonly columns?: Columns;
}

/** A folder stands for the files below it that have the ending. */
const filesAt = (paths: readonly string[], ending: RegExp): string[] =>
  paths.flatMap((path) => {
    if (!statSync(path).isDirectory()) return path;
    const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((name) => ending.test(name));
    return names.sort().map((name) => join(path, name));
  });

const SOURCE_FILE = /\.(?:py|[cm]?js|ts|go|rs|java|rb|php|[ch]|sh|sql|ya?ml|toml|md|log)$/;

export const READERS: Readonly<Record<string, (paths: readonly string[], columns?: Columns) => Document[]>> = {
  conll: (paths, columns) =>
    filesAt(paths, /\.(?:conll|tsv|txt)$/i).flatMap((file) => parseConll(readText(file), file, columns)),
  brat: (paths) =>
    filesAt(paths, /\.ann$/).map((file) => parseBrat(readText(file.replace(/\.ann$/, '.txt')), readText(file), file)),
  source: (paths) => {
    const seen = new Set<string>();
    const files = filesAt(paths, SOURCE_FILE).filter((file) => statSync(file).isFile());
    return files.flatMap((file) => parseSource(readText(file), seen));
  },
};

/** Writes a corpus as the trainer reads it. Gives the number of spans for each label and the type that it became. */
export function importCorpus(format: string, paths: readonly string[], options: ImportOptions): Map<string, number> {
  const types = new Map(Object.entries(USUAL_LABELS));
  for (const pair of options.map ?? []) {
    const [, label, type] = /^([^=]+)=(\w+)$/.exec(pair) ?? [];
    if (!label) throw new Error('--map takes a label and a type, such as GRP=company.');
    types.set(label.toLowerCase(), type!);
  }
  const documents = READERS[format]!(paths, options.columns);
  if (documents.length === 0) throw new Error(`There is no ${format} text in ${paths.join(', ')}.`);

  const counts = new Map<string, number>();
  const lines = documents.map(({ text, spans }, i) => {
    const mapped = spans.map(({ start, end, type: label }) => {
      const type = types.get(label.toLowerCase()) ?? 'other';
      counts.set(`${label} → ${type}`, (counts.get(`${label} → ${type}`) ?? 0) + 1);
      return { start, end, type };
    });
    return `${JSON.stringify({ id: String(i + 1), lang: options.lang, text, spans: mapped })}\n`;
  });
  writeFileSync(options.out, options.out.endsWith('.gz') ? gzipSync(lines.join('')) : lines.join(''));
  return counts;
}
