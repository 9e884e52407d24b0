import type { EntityDefinition } from '../entity-type';
import { CLOUD_KEYS } from './cloud-vendors';
import { COMMERCE_KEYS } from './commerce-vendors';
import { basicCredentials, bearerToken, connectionPassword, jwt, passwordHash, sessionCookie } from './credentials';
import { DEVELOPER_KEYS } from './developer-vendors';
import { MESSAGING_KEYS } from './messaging-vendors';
import { mnemonic } from './mnemonic';
import { apiKey, genericSecret } from './named-secrets';
import { oneTimeCode, password, pin } from './passwords';
import { privateKey } from './private-key';
import { btcPrivateKey, evmPrivateKey, hdPath, keystore, solanaPrivateKey } from './wallets';

export const SECRETS: readonly EntityDefinition[] = [
  ...CLOUD_KEYS,
  ...DEVELOPER_KEYS,
  ...COMMERCE_KEYS,
  ...MESSAGING_KEYS,
  privateKey,
  evmPrivateKey,
  solanaPrivateKey,
  btcPrivateKey,
  mnemonic,
  keystore,
  hdPath,
  bearerToken,
  basicCredentials,
  jwt,
  sessionCookie,
  connectionPassword,
  passwordHash,
  apiKey,
  password,
  pin,
  oneTimeCode,
  genericSecret,
];
