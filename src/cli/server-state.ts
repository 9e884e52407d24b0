import { pino } from 'pino';
import type { EngineOptions } from '../engine/engine';
import type { Settings } from '../server/config/settings';
import { CustomEntityRows } from '../server/custom-entities/entity-rows';
import { StoredEntities } from '../server/custom-entities/stored-entities';
import { openDatabase } from '../server/storage/open-database';
import { RevocationStore } from '../server/storage/revocations/revocation-store';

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
