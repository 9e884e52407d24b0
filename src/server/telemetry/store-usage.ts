import type { Services } from '../services';
import { single, type Reading } from './series';

interface Usage {
  readonly sessions: number;
  readonly bytes: number;
}

/** The sessions in this process's memory: all of a memory store, and the cache of a database store. */
export const storeUsage = ({ store }: Services): Usage =>
  (store as { usage?: Usage } | undefined)?.usage ?? { sessions: 0, bytes: 0 };

export function storeReadings(services: Services): Reading[] {
  const { sessions, bytes } = storeUsage(services);
  const limit = services.settings.limits.session_store_bytes;
  return [
    single('gauge', 'guardai_session_store_sessions', 'Sessions held in memory.', sessions),
    single('gauge', 'guardai_session_store_bytes', 'Memory that they take.', bytes),
    single('gauge', 'guardai_session_store_limit_bytes', 'Memory that they may take.', limit),
  ];
}
