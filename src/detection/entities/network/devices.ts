import { passesLuhn } from '../checksums';
import { defineEntity } from '../entity-type';
import { compactUpper, digitsOnly } from '../forms';
import { digits, labelled, list, shaped, type Rule } from '../rules';
import { reference } from '../rules/labelled';
import { codeAt, matcher } from '../rules/matching';

/** Six pairs and no more, which sets it apart from a fingerprint. Pairs of digits with dashes are other numbers. */
const matchMac = matcher(
  /(?<![\da-z]|\b[\da-f]{2}[:-])(?!(?:\d\d-){5}\d\d)[\da-f]{2}([:-])(?:[\da-f]{2}\1){4}[\da-f]{2}(?![\da-z]|\1[\da-f]{2}\b)/i,
);

const sixPairs: Rule = {
  on: { literals: [':', '-'] },
  find(search, at) {
    const { text } = search;
    const end = at >= 2 && codeAt(text, at + 12) === text.charCodeAt(at) ? matchMac(text, at - 2) : -1;
    if (end > 0) search.report(at - 2, end, 0.85);
    return 0;
  },
};

export const macAddress = defineEntity({
  name: 'mac_address',
  prefix: 'mac',
  category: 'network',
  level: 2,
  label: 'MAC address',
  description: 'The hardware address of a network interface.',
  canonical: compactUpper,
  rules: [
    sixPairs,
    labelled({
      labels: list('mac, mac address, mac adresse, hwaddr, bssid, physical address'),
      pattern: /[\da-f]{4}\.?[\da-f]{4}\.?[\da-f]{4}|\d\d(?:-\d\d){5}/i,
    }),
  ],
  examples: ['ether «00:1a:2B:3c:4d:5e», «AC-DE-48-00-11-22»', 'MAC address «001a.2b3c.4d5e»'],
  nearMisses: [{ text: 'MD5:16:27:ac:a5:76:28:2d:36:63:1b at 24-03-12-10-15-32', why: 'a fingerprint and a time' }],
});

export const imei = defineEntity({
  name: 'imei',
  prefix: 'imei',
  category: 'network',
  level: 2,
  label: 'IMEI',
  description: 'The serial number of a mobile phone.',
  canonical: digitsOnly,
  rules: [
    labelled({ labels: list('imei, imei 1, imei 2, imeisv'), pattern: digits(14, 16), validate: passesLuhn }),
    shaped({ shapes: ['##-######-######-#', '## ###### ###### #'], validate: passesLuhn, confidence: 0.8 }),
  ],
  examples: ['IMEI: «490154203237518»', 'The box says «49-015420-323751-8».'],
  nearMisses: [{ text: 'Batch 490154203237518', why: 'no label' }],
});

const VIN = /(?=[A-Z]{0,16}\d)[A-HJ-NPR-Z\d]{17}/i;
const VIN_WEIGHTS = [8, 7, 6, 5, 4, 3, 2, 10, 0, 9, 8, 7, 6, 5, 4, 3, 2];
/** A character's place here, modulo 10, is its value in the North American check digit. */
const VIN_VALUES = '0123456789.ABCDEFGH..JKLMN.P.R..STUVWXYZ';

function hasVinCheckDigit(value: string): boolean {
  const sum = VIN_WEIGHTS.reduce((total, weight, i) => total + weight * (VIN_VALUES.indexOf(value[i]!) % 10), 0);
  return value[8] === '0123456789X'[sum % 11];
}

const unlabelledVin: Rule = {
  on: { longWord: 17 },
  find(search, start, end) {
    const value = end - start === 17 ? search.text.slice(start, end) : '';
    if (!/^(?=.*[G-Z])[A-HJ-NPR-Z\d]{12}\d{5}$/.test(value)) return 0;
    // European makers use no check digit, and many fill unused places with Z.
    search.report(start, end, hasVinCheckDigit(value) || value.startsWith('ZZZ', 3) ? 0.75 : 0.4);
    return 0;
  },
};

export const vin = defineEntity({
  name: 'vin',
  prefix: 'vin',
  category: 'identity',
  level: 2,
  label: 'VIN',
  description: 'A vehicle identification number.',
  canonical: compactUpper,
  rules: [
    labelled({
      labels: list('vin, vehicle identification, chassis, fin, fahrgestell nummer, bastidor, telaio'),
      pattern: VIN,
    }),
    unlabelledVin,
  ],
  examples: ['VIN «WDB2030461A123456»', 'The car, «1HGCM82633A004352», was towed.'],
  nearMisses: [{ text: 'Batch 1HGCM82643A004352', why: 'no label, and a wrong check digit' }],
});

export const deviceId = defineEntity({
  name: 'device_id',
  prefix: 'dev',
  category: 'network',
  level: 2,
  label: 'device ID',
  description: 'A labelled identifier of a device or SIM card, or an advertising ID.',
  canonical: compactUpper,
  rules: [
    labelled({
      labels: list(
        'device id, device serial, udid, idfa, idfv, gaid, advertising id, android id, imsi, iccid, meid, gerate id',
      ),
      pattern: new RegExp(String.raw`[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4,16}){1,4}|[\dA-Fa-f]{16,40}|${reference(4).source}`),
      reach: 0,
    }),
  ],
  examples: ['IDFA «6d92078a-8246-4ba4-ae5b-76104861e7dc»', 'ICCID: «8944500102198304826»'],
  nearMisses: [{ text: 'device id 0', why: 'too short' }],
});
