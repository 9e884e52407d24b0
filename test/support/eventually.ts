import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats `check` until it passes, and throws its last failure if it never does. */
export async function eventually(check: () => unknown, patienceMs = 15_000) {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(25);
    }
  }
}
