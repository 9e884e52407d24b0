import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { OffsetUnit } from './corpus';
import type { RunOptions } from './evaluate';

export const USAGE = `Usage: npm run eval -- [options] <folder or file>...

Each line of a file is {"text": "...", "lang": "en", "spans": [{"start": 0, "end": 5, "type": "person"}]}.

  --detectors a,b      the detectors to run (default: all that are set up)
  --threshold 0.3,0.5  one run at each (default: the policy's)
  --offsets codepoint  spans count code points, as in Python (default: utf16)
  --min-words N        leave out types with fewer labelled words in a file (default: 25)
  --errors N           show N misses and N false alarms of each file
  --json               print JSON`;

export interface Options {
  readonly paths: string[];
  readonly unit: OffsetUnit;
  readonly json: boolean;
  readonly runs: RunOptions[];
}

const itemsOf = (values?: string[]): string[] | undefined => values?.flatMap((it) => it.trim().split(/\s*,\s*/));

function wholeNumber(option: string, text: string, least: number): number {
  if (!/^\d+$/.test(text) || Number(text) < least) throw new Error(`${option} needs a whole number from ${least}.`);
  return Number(text);
}

function thresholdOf(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) > 1)
    throw new Error('--threshold needs numbers from 0 to 1, such as 0.3,0.5.');
  return Number(text);
}

/** Gives nothing if help is asked for. Paths start at `folder`. */
export function parseOptions(args: string[], folder: string): Options | undefined {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      detectors: { type: 'string', multiple: true },
      threshold: { type: 'string', multiple: true },
      offsets: { type: 'string', default: 'utf16' },
      'min-words': { type: 'string', default: '25' },
      errors: { type: 'string', default: '0' },
      json: { type: 'boolean', default: false },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return undefined;
  if (positionals.length === 0) throw new Error(USAGE);
  const { offsets: unit, json } = values;
  if (unit !== 'utf16' && unit !== 'codepoint') throw new Error('--offsets must be utf16 or codepoint.');
  const run = {
    detectors: itemsOf(values.detectors),
    minWords: wholeNumber('--min-words', values['min-words'], 1),
    errors: wholeNumber('--errors', values.errors, 0),
  };
  const runs = itemsOf(values.threshold)?.map((text) => ({ ...run, threshold: thresholdOf(text) })) ?? [run];
  return { paths: positionals.map((path) => resolve(folder, path)), unit, json, runs };
}
