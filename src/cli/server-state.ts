import { pino } from 'pino';
import type { Settings } from '../config/settings';
import { StoredEntities } from '../custom-entities/stored-entities';
import type { EngineOptions } from '../engine';
import { CustomEntityRows } from '../storage/custom-entity-rows';
import { openDatabase } from '../storage/open-database';
import { RevocationStore } from '../storage/revocations/revocation-store';

type ServerState = Pick<EngineOptions, 'revocations' | 'storedEntities'> & { close(): Promise<void> };

/** What a server has put in its database, so that a value that it has erased stays erased here. */
export async function openServerState(settings: Settings): Promise<ServerState> {
  const log = pino({ level: 'silent' });
  const database = await openDatabase(settings, log);
  const storedEntities = new StoredEntities(new CustomEntityRows(database), log);
  await storedEntities.start();
  const close = (): Promise<void> => {
    storedEntities.close();
    return database.close();
  };
  return { revocations: new RevocationStore(database), storedEntities, close };
}
