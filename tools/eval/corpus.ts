import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Span } from '../../src/common/span';
import { decodeText } from '../../src/common/text/decode';
import { isRecord } from '../../src/common/validation/request-checker';

export interface TypedSpan extends Span {
  readonly type: string;
}

export interface Sample {
  /** `file:line` */
  readonly place: string;
  readonly text: string;
  readonly lang?: string;
  /** In UTF-16 units. */
  readonly spans: readonly TypedSpan[];
}

export interface Corpus {
  readonly name: string;
  readonly samples: readonly Sample[];
}

export type OffsetUnit = 'utf16' | 'codepoint';

const EXTENSION = /\.(?:jsonl|ndjson)(?:\.gz)?$/i;

function filesAt(path: string): string[] {
  if (!existsSync(path)) throw new Error(`${path} does not exist.`);
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => EXTENSION.test(name) && !name.startsWith('.'));
  if (names.length === 0) throw new Error(`${path} holds no .jsonl or .jsonl.gz file.`);
  return names.sort().map((name) => join(path, name));
}

function readLines(file: string): string[] {
  try {
    const bytes = readFileSync(file);
    return decodeText(bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).split(/\r\n?|\n/);
  } catch (error) {
    throw new Error(`${file} cannot be read: ${(error as Error).message}`);
  }
}

function parseSample(line: string, place: string, unit: OffsetUnit): Sample {
  const fault = (message: string): Error => new Error(`${place}: ${message}`);
  let data: unknown;
  try {
    data = JSON.parse(line);
  } catch {
    throw fault('not valid JSON. Each line must hold one whole object.');
  }
  if (!isRecord(data) || typeof data.text !== 'string') throw fault('"text" must be a string.');
  const { text, spans } = data;
  const lang = data.lang === '' ? undefined : (data.lang ?? undefined);
  if (lang !== undefined && typeof lang !== 'string') throw fault('"lang" must be a string.');
  if (!Array.isArray(spans)) throw fault('"spans" must be a list, even an empty one.');

  const offsets = [0];
  for (const character of unit === 'utf16' ? text.split('') : text) offsets.push(offsets.at(-1)! + character.length);
  const offsetOf = (value: unknown): number | undefined => (typeof value === 'number' ? offsets[value] : undefined);
  const parseSpan = (span: unknown, i: number): TypedSpan => {
    if (!isRecord(span) || typeof span.type !== 'string' || !span.type.trim())
      throw fault(`spans[${i}] needs a "type".`);
    const [start, end] = [offsetOf(span.start), offsetOf(span.end)];
    if (start === undefined || end === undefined || start >= end) {
      throw fault(`spans[${i}] needs whole numbers with 0 <= start < end <= ${offsets.length - 1} (${unit} offsets).`);
    }
    return { start, end, type: span.type.trim().toLowerCase() };
  };
  return { place, text, lang, spans: spans.map(parseSpan) };
}

function readSamples(file: string, unit: OffsetUnit): Sample[] {
  // Trimming also drops the BOM of a file that was appended to another.
  const lines = readLines(file).map((line) => line.trim());
  const samples = lines.flatMap((line, i) => (line ? [parseSample(line, `${file}:${i + 1}`, unit)] : []));
  if (samples.length === 0) throw new Error(`${file} is empty.`);
  return samples;
}

/** One corpus for each file that is named, or that lies in a named folder. */
export function readCorpora(paths: readonly string[], unit: OffsetUnit): Corpus[] {
  const files = [...new Set(paths.flatMap(filesAt))];
  const names = files.map((file) => basename(file).replace(EXTENSION, ''));
  return files.map((file, i) => {
    const isUnique = names.indexOf(names[i]!) === names.lastIndexOf(names[i]!);
    return { name: isUnique ? names[i]! : file, samples: readSamples(file, unit) };
  });
}
