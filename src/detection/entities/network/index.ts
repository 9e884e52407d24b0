import type { EntityDefinition } from '../define-entity';
import { deviceId, imei, macAddress, vin } from './devices';
import { ip } from './ip';
import { url } from './url';

export const NETWORK: readonly EntityDefinition[] = [ip, url, macAddress, imei, vin, deviceId];
