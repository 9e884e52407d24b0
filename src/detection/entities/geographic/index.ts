import type { EntityDefinition } from '../define-entity';
import { address } from './address';
import { geoCoords } from './geo-coords';
import { location } from './location';
import { postalCode } from './postal-code';

export const GEOGRAPHIC: readonly EntityDefinition[] = [address, location, postalCode, geoCoords];
