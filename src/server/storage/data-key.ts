import { createHmac, createSecretKey, hkdfSync, randomBytes } from 'node:crypto';
import { SettingsError } from '../../common';
import { Keyring } from '../../engine/session/keyring';
import type { DataKey, Queries } from './database';

const KEY_BYTES = 32;
const BINDING = ['data_key'];

function dataKeyOf(bytes: Buffer): DataKey {
  const keyring = new Keyring([bytes], 'stored_data');
  const hashKey = createSecretKey(Buffer.from(hkdfSync('sha256', bytes, 'coatcheck', 'stored_hashes', KEY_BYTES)));
  return {
    encrypt: (plaintext, binding) => keyring.encrypt(plaintext, binding),
    decrypt: ({ buffer, byteOffset, length }, binding) =>
      keyring.decrypt(Buffer.from(buffer, byteOffset, length), binding),
    hash: (parts) => createHmac('sha256', hashKey).update(JSON.stringify(parts)).digest(),
  };
}

/** Makes the key at the first start, and wraps it under the first secret at each. Needs the schema's lock. */
export async function unwrapDataKey(queries: Queries, secrets: readonly string[]): Promise<DataKey> {
  const keyring = new Keyring(secrets, 'data_key');
  const row = await queries.selectFrom('data_key').select('wrapped').executeTakeFirst();
  const key = row ? keyring.decrypt(row.wrapped, BINDING) : randomBytes(KEY_BYTES).toString('base64');
  if (key === undefined) {
    throw new SettingsError(
      'session.secrets (COATCHECK_SESSION_SECRET): none of them opens the data key of this database. ' +
        'List the secret that it was last started with after the new one. ' +
        'If none was set then, it is in the file "secret" in data_dir.',
    );
  }
  const wrapped = keyring.encrypt(key, BINDING);
  await queries
    .insertInto('data_key')
    .values({ id: 1, wrapped })
    .onConflict((conflict) => conflict.column('id').doUpdateSet({ wrapped }))
    .execute();
  return dataKeyOf(Buffer.from(key, 'base64'));
}
