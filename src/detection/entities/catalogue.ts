import { email } from './contact/email';
import { phone } from './contact/phone';
import type { EntityDefinition } from './entity-type';
import { amount } from './financial/amount';
import { bankAccount, bic, routingNumber, ukSortCode } from './financial/bank';
import { cardCvv, cardExpiry } from './financial/card-details';
import { creditCard } from './financial/credit-card';
import { iban } from './financial/iban';
import { walletAddress } from './financial/wallet-address';
import { address } from './geographic/address';
import { geoCoords } from './geographic/geo-coords';
import { postalCode } from './geographic/postal-code';
import { GOVERNMENT_IDS } from './government-id';
import { diagnosis, healthId } from './health';
import { customerId, employeeId } from './identity/customer-id';
import { company, location, person } from './identity/names';
import { order } from './identity/order';
import { username } from './identity/username';
import { deviceId, imei, macAddress, vin } from './network/devices';
import { ip } from './network/ip';
import { url } from './network/url';
import { SECRETS } from './secret';
import { dateOfBirth } from './temporal/date-of-birth';
import { TypeRegistry } from './type-registry';

/** Every built-in type. Of two equally sure readings of one value, the type that comes first here wins. */
export const BUILTIN_ENTITIES: readonly EntityDefinition[] = [
  ...SECRETS,
  ...GOVERNMENT_IDS,
  ...[iban, creditCard, cardCvv, cardExpiry, routingNumber, ukSortCode, bankAccount, bic, amount, walletAddress],
  ...[healthId, diagnosis, dateOfBirth, email, phone],
  ...[address, location, postalCode, geoCoords],
  ...[ip, url, macAddress, imei, vin, deviceId],
  ...[person, company, customerId, employeeId, order, username],
];

/** Those that are looked for in every text. */
export const USUAL_ENTITIES = BUILTIN_ENTITIES.filter(({ onlyIfNamed }) => !onlyIfNamed);

export const builtinTypes = new TypeRegistry(BUILTIN_ENTITIES);
