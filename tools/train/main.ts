import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { packageFile } from '../../src/common/package';
import { exportExamples, readVocabulary } from './export-examples';
import { packModel, unpackModel } from './pack-model';
import { preparePython, prepareVectors } from './python';
import { readCorpora, type Corpus } from './text/corpora';
import { readLexicons, wordLists } from './text/lexicons';
import { mixture } from './text/mixture';

const USAGE =
  'Usage: npm run train -- <data folder> [--out file] [--from model] [--without corpus,corpus] [--passes n] [--seed n]';

function wholeNumber(option: string, value: string): number {
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new Error(`--${option} takes a whole number above 0.`);
  return Number(value);
}

function corporaWithout(folder: string, leftOut: readonly string[]): Corpus[] {
  const corpora = readCorpora(folder);
  const unknown = leftOut.find((name) => !corpora.some((corpus) => corpus.name === name));
  if (unknown !== undefined) throw new Error(`${folder} has no corpus "${unknown}".`);
  return corpora.filter(({ name }) => !leftOut.includes(name));
}

function train(): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      out: { type: 'string', default: packageFile('models', 'tagger.bin') },
      from: { type: 'string' },
      without: { type: 'string' },
      passes: { type: 'string', default: '20' },
      seed: { type: 'string', default: '1' },
    },
  });
  const [data] = positionals;
  if (data === undefined || !existsSync(join(data, 'train')) || !existsSync(join(data, 'lexicons'))) {
    throw new Error(`${USAGE}\nThe data folder holds train/ and lexicons/, as models/README.md describes.`);
  }
  const passes = wholeNumber('passes', values.passes);
  const seed = wholeNumber('seed', values.seed);
  const corpora = corporaWithout(join(data, 'train'), values.without?.split(',') ?? []);
  const lexicons = readLexicons(join(data, 'lexicons'));
  const work = packageFile('.cache', 'train');
  mkdirSync(work, { recursive: true });

  console.log('Setting up Python and the word vectors');
  const python = preparePython(work);
  const vectors = prepareVectors(work);

  console.log('Building the vocabulary');
  writeFileSync(join(work, 'word-lists.json'), JSON.stringify(wordLists(lexicons)));
  python('vocabulary.py', vectors, work);
  const vocabulary = readVocabulary(work);
  const earlier = values.from === undefined ? [] : [unpackModel(values.from, work, vocabulary)];

  console.log('Writing the examples');
  const ordinaryWords = readFileSync(join(work, 'ordinary-words.txt'), 'utf8').split('\n');
  exportExamples(mixture({ corpora, lexicons, ordinaryWords }, passes, seed), vocabulary, work);

  console.log('Training');
  python('train.py', work, String(seed), ...earlier);
  writeFileSync(values.out, packModel(work, vocabulary));
  console.log(`Wrote ${values.out}`);
}

try {
  train();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
