import { Global, Inject, Module, type OnApplicationShutdown } from '@nestjs/common';
import { MemorySessionStore } from '../../engine/session/memory-store';
import type { SessionStore } from '../../engine/session/session-store';
import { LOGGER, SETTINGS } from '../config/config.module';
import { provideClass, provideFactory, token } from '../injection';
import type { Database } from './database';
import { DatabaseSessionStore } from './database-session-store';
import { openDatabase } from './open-database';
import { RevocationStore } from './revocations/revocation-store';

export const DATABASE = token<Database>('database');
/** Undefined where every session is sealed. */
export const SESSION_STORE = token<MemorySessionStore | DatabaseSessionStore | undefined>('session store');

@Global()
@Module({
  providers: [
    provideFactory(DATABASE, [SETTINGS, LOGGER], openDatabase),
    provideFactory(SESSION_STORE, [SETTINGS, DATABASE], ({ session, limits }, database) => {
      if (session.store === 'memory') return new MemorySessionStore(limits.session_store_bytes);
      return session.store === 'database' ? new DatabaseSessionStore(database, limits.session_store_bytes) : undefined;
    }),
    provideClass(RevocationStore, [DATABASE]),
  ],
  exports: [DATABASE, SESSION_STORE, RevocationStore],
})
export class StorageModule implements OnApplicationShutdown {
  constructor(
    @Inject(DATABASE) private readonly database: Database,
    @Inject(SESSION_STORE) private readonly store?: SessionStore,
  ) {}

  onApplicationShutdown(): Promise<void> {
    this.store?.close();
    return this.database.close();
  }
}
