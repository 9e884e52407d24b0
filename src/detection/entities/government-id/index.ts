import type { EntityDefinition } from '../entity-type';
import { AMERICAS } from './americas';
import { BRITISH_ISLES } from './british-isles';
import { driverLicense, nationalId, passport, taxId } from './documents';
import { EAST_ASIA } from './east-asia';
import { EASTERN_EUROPE } from './eastern-europe';
import { GERMAN_SPEAKING } from './german-speaking';
import { licensePlate } from './license-plate';
import { NORTHERN_EUROPE } from './northern-europe';
import { OCEANIA_AFRICA } from './oceania-africa';
import { SOUTH_ASIA } from './south-asia';
import { SOUTHERN_EUROPE } from './southern-europe';
import { UNITED_STATES } from './united-states';
import { vatId } from './vat-id';
import { WESTERN_EUROPE } from './western-europe';

export const GOVERNMENT_IDS: readonly EntityDefinition[] = [
  ...UNITED_STATES,
  ...BRITISH_ISLES,
  ...GERMAN_SPEAKING,
  ...WESTERN_EUROPE,
  ...SOUTHERN_EUROPE,
  ...NORTHERN_EUROPE,
  ...EASTERN_EUROPE,
  ...AMERICAS,
  ...SOUTH_ASIA,
  ...EAST_ASIA,
  ...OCEANIA_AFRICA,
  passport,
  driverLicense,
  licensePlate,
  vatId,
  taxId,
  nationalId,
];
