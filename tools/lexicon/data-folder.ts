import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

export interface LabelledText {
  readonly lang: string;
  readonly text: string;
  readonly spans: readonly { start: number; end: number; type: string }[];
}

const linesOf = (path: string): string[] => gunzipSync(readFileSync(path)).toString().split('\n').filter(Boolean);

/** The words of `lexicons/<name>.tsv.gz`, each with its count or rank. */
export function readWordList(folder: string, name: string): [string, number][] {
  return linesOf(join(folder, 'lexicons', `${name}.tsv.gz`)).map((line) => {
    const [word = '', count] = line.split('\t');
    return [word, Number(count)];
  });
}

export function readTrainingTexts(folder: string): LabelledText[] {
  const files = readdirSync(join(folder, 'train')).sort();
  return files.flatMap((file) => linesOf(join(folder, 'train', file)).map((line) => JSON.parse(line) as LabelledText));
}
