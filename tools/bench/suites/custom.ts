import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UNRESTRICTED_CALLER } from '../../../src/common/caller';
import { Engine } from '../../../src/engine/engine';
import { freshTicket, median } from '../load';
import type { Row } from '../row';

const PATTERNS = 100;
const VALUES = 100_000;
const WARM_UP_ROUNDS = 8;
const ROUNDS = 24;
const TICKETS = 100;

const letters = (number: number): string =>
  [...number.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join('');
const code = (i: number): string => letters(700 + 131 * i).toUpperCase();

/** Three in ten have no literal for a prefilter to hold on to. */
const SHAPES: readonly ((i: number) => string)[] = [
  (i) => `\\b${code(i)}-\\d{6,}\\b`,
  (i) => `#${code(i)}\\d{4,8}`,
  (i) => `(?i)\\b${code(i)}[ -]?\\d{5}\\b`,
  (i) => `\\b${code(i).toLowerCase()}_[A-Za-z0-9]{24}\\b`,
  (i) => `\\b(?:${code(i)}|${code(i + 1)})/\\d{4}/\\d{3,}`,
  (i) => `\\b\\d{4}-${code(i)}-\\d{3}\\b`,
  (i) => `(?i)${code(i)} (?:no|id)[.:]? ?(\\w{6,12})`,
  (i) => `\\b[A-Z]{${2 + (i % 3)}}\\d{${5 + (i % 7)}}[A-Z]\\b`,
  (i) => `\\b\\d{${2 + (i % 3)}}\\.\\d{${4 + (i % 7)}}\\.\\d\\b`,
  (i) => `\\b[0-9a-f]{${20 + i}}\\b`,
];

function engineIn(folder: string): Engine {
  const write = (name: string, entities: object[]): void =>
    writeFileSync(join(folder, `${name}.yaml`), JSON.stringify({ name, version: '1', extends: 'default', entities }));
  const patterns = Array.from({ length: PATTERNS }, (_, i) => SHAPES[i % SHAPES.length]!(i));
  // Half begin with a word that tickets use, so that the search has to go on to the next.
  const openers = ['', 'the ', '', 'order ', '', 'project '];
  const values = Array.from({ length: VALUES }, (_, i) => openers[i % openers.length]! + letters(5e7 + 977 * i));
  write(
    'patterns',
    patterns.map((pattern, i) => ({ id: `kind_${i}`, pattern })),
  );
  write('values', [{ id: 'project', values_file: 'values.txt' }]);
  writeFileSync(join(folder, 'values.txt'), values.join('\n'));
  return new Engine({ secrets: ['bench'.repeat(8)], policiesDir: folder });
}

/** In this process and on detection alone, where neither HTTP nor sessions can thin the cost out. */
export async function custom(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'coatcheck-bench-'));
  const engine = engineIn(folder);
  const times = { default: [] as number[], patterns: [] as number[], values: [] as number[] };
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const [policy, list] of Object.entries(times)) {
      const inputs = Array.from({ length: TICKETS }, () => freshTicket());
      const started = performance.now();
      for (const input of inputs) await engine.inspector.detect(UNRESTRICTED_CALLER, { input, policy });
      if (round >= 0) list.push((1000 * (performance.now() - started)) / TICKETS);
    }
  }
  engine.close();
  rmSync(folder, { recursive: true });

  const row = (work: string, list: number[], atMost: number): Row => ({
    work: `detect, 1 KB, with ${work}`,
    beside: 'no custom entity',
    result: median(list.map((time, round) => time / times.default[round]!)),
    unit: '×',
    target: { atMost },
    detail: `${median(list).toFixed(0)} against ${median(times.default).toFixed(0)} µs`,
  });
  return [row(`${PATTERNS} custom patterns`, times.patterns, 1.3), row('100,000 listed values', times.values, 2)];
}
