import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { CommandError } from '../exit';
import { note } from '../terminal';

const RETRY_MS = 100;
const TRIES_BEFORE_DOUBT = 10;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function isHeld(lock: string): boolean {
  try {
    const holder = Number(readFileSync(lock, 'utf8'));
    return holder > 0 && holder !== process.pid && process.kill(holder, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Waits for other runs to finish with `path`, and then holds it until this process ends. */
export async function lockUntilExit(path: string): Promise<void> {
  const lock = `${path}.lock`;
  for (let tries = 0, unheld = 0; ; tries++) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
    unheld = isHeld(lock) ? 0 : unheld + 1;
    // It is not taken over, because two waiting runs could both do so.
    if (unheld >= TRIES_BEFORE_DOUBT) throw new CommandError(`If no other run is using it, delete ${lock}.`);
    if (tries === TRIES_BEFORE_DOUBT) note(`Waiting for another run to finish with ${path}.`);
    await sleep(RETRY_MS);
  }
  process.once('exit', () => rmSync(lock, { force: true }));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
}
