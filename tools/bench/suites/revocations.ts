import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pino from 'pino';
import { DEFAULT_TENANT, UNRESTRICTED_CALLER } from '../../../src/common/caller';
import { Engine } from '../../../src/engine/engine';
import { loadSettings } from '../../../src/server/config/settings';
import { openDatabase } from '../../../src/server/storage/open-database';
import { RevocationStore } from '../../../src/server/storage/revocations/revocation-store';
import { freshTicket } from '../load';
import type { Row } from '../row';

const REVOCATIONS = 1_000_000;
// A name takes one or two rows, an email one, a phone number three.
const ROWS_PER_VALUE = 2;
const ROWS_PER_WRITE = 20_000;
const ROUNDS = 9;
const CALLS_PER_ROUND = 1000;

/** Random hashes are what real ones look like. Sorted, they fill the table in a fraction of the time. */
async function fill(store: RevocationStore): Promise<void> {
  const bytes = randomBytes(16 * REVOCATIONS * ROWS_PER_VALUE);
  const hashes = Array.from({ length: bytes.length / 16 }, (_, i) => bytes.toString('base64url', 16 * i, 16 * i + 16));
  hashes.sort();
  for (let start = 0; start < hashes.length; start += ROWS_PER_WRITE) {
    const rows = hashes
      .slice(start, start + ROWS_PER_WRITE)
      .map((hash, i) => ({ hash, cascade: true, counted: i % ROWS_PER_VALUE === 0 }));
    await store.addHashes(DEFAULT_TENANT, rows);
  }
}

/** The median microseconds of a rehydrate on each engine. They take turns, on texts that none has seen. */
async function timeEach(engines: readonly Engine[]): Promise<number[]> {
  const times = engines.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    const bodies = [];
    while (bodies.length < CALLS_PER_ROUND) {
      const safe = await engines[0]!.transformer.transform(UNRESTRICTED_CALLER, { input: freshTicket() });
      bodies.push({ output: safe.safe_text, session_state: safe.session_state });
    }
    for (const [n, body] of bodies.entries()) {
      for (let turn = 0; turn < engines.length; turn++) {
        const i = (n + turn) % engines.length;
        const started = performance.now();
        await engines[i]!.rehydrator.rehydrate(UNRESTRICTED_CALLER, body);
        times[i]!.push((performance.now() - started) * 1000);
      }
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[each.length >> 1]!);
}

/** In process and on SQLite, so that no cost of HTTP hides the difference. */
export async function revocations(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'coatcheck-bench-'));
  const secrets = [randomBytes(16).toString('hex')];
  const open = (name: string): ReturnType<typeof openDatabase> =>
    openDatabase(loadSettings({ COATCHECK_DATA_DIR: join(folder, name) }), pino({ level: 'silent' }));
  const databases = [await open('full'), await open('empty')];
  const stores = databases.map((database) => new RevocationStore(database));
  const engines = [...stores, undefined].map((store) => new Engine({ secrets, revocations: store }));
  try {
    await fill(stores[0]!);
    const [full, empty, unchecked] = (await timeEach(engines)) as [number, number, number];
    return [
      {
        work: 'rehydrate, 1 KB, a million revocations',
        beside: 'no revocations',
        result: full / empty,
        unit: '×',
        target: { atMost: 1.2 },
        detail: `${full.toFixed(0)} against ${empty.toFixed(0)} µs in process; ${unchecked.toFixed(0)} without the check`,
      },
    ];
  } finally {
    for (const engine of engines) engine.close();
    await Promise.all(databases.map((database) => database.close()));
    rmSync(folder, { recursive: true });
  }
}
