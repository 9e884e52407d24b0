import { defineEntity } from '../entity-type';
import { keyed, labelled, list, type Rule } from '../rules';
import { codeAt, lookBehind, matcher } from '../rules/matching';

const LATITUDE = String.raw`(?:[0-8]?\d|90)`;
const LONGITUDE = String.raw`(?:1[0-7]\d|0?\d?\d|180)`;
const decimalPair = (decimals: string): string =>
  String.raw`${LATITUDE}\.\d{${decimals}}(?: ?[,;/] ?| )[-+]?${LONGITUDE}\.\d{${decimals}}(?!\d)`;
const DEGREES = String.raw`(?:\.\d{1,10} ?°?| ?[°º](?: ?\d\d?(?:\.\d{1,6}(?: ?['′])?| ?['′]))?(?: ?\d\d?(?:[.,]\d{1,4})? ?(?:"|''|″|′′))?) ?`;

/** Four decimals place a house. A third number makes the pair part of a list of measurements. */
const matchPair = matcher(String.raw`(?<!\.\d{1,20}, ?-?|\.\d{1,20} -?)${decimalPair('4,15')}(?!,? ?-?\d{1,3}\.\d|%)`);
const matchWithCompass = matcher(String.raw`${LATITUDE}${DEGREES}[NS],? {0,2}${LONGITUDE}${DEGREES}[EWO]\b`);
const matchCompassFirst = matcher(
  String.raw`(?<=\b[NS] ?)${LATITUDE}${DEGREES},? ?[EWO] ?${LONGITUDE}${DEGREES}(?<! )`,
);
const followsMaths = lookBehind(
  /(?:CI|interval|range|mean|loss|scores?|weights?|vector|tensor|array|vec(?:tor)?2[df]?|(?:move|line|scroll)To|translate|scale|rotate)[ :=([]{1,4}/i,
);
const SMALL_PAIR = /^\d\.\d+\D+\d\./;

const pair: Rule = {
  on: { shapes: ['#.#*', '##.#*'], literals: ['°', 'º'] },
  find(search, anchor) {
    const { text } = search;
    let start = anchor;
    // A degree sign comes after the one or two digits with which the value starts.
    if (text.charCodeAt(anchor) > 127) while (anchor - start < 3 && /[\d ]/.test(text[start - 1] ?? '')) start--;
    while (codeAt(text, start) === 32) start++;
    const withCompass = matchWithCompass(text, start);
    if (withCompass > 0) {
      search.report(start, withCompass, 0.95);
      return withCompass;
    }
    const compassFirst = matchCompassFirst(text, start);
    if (compassFirst > 0) search.report(start - (codeAt(text, start - 1) === 32 ? 2 : 1), compassFirst, 0.95);
    const end = matchPair(text, start);
    if (end < 0) return 0;
    const signed = codeAt(text, start - 1) === 45 || codeAt(text, start - 1) === 43 ? start - 1 : start;
    const doubtful = SMALL_PAIR.test(text.slice(start, end)) || followsMaths(text, signed);
    search.report(signed, end, doubtful ? 0.3 : 0.72);
    return end;
  },
};

const AXES = list('lat, latitude, lon, lng, longitude, breitengrad, langengrad, latitud, longitud');
const PAIRS = list(
  'gps, coordinates, coords, geo, lat lng, lat lon, lat long, lng lat, lon lat, location, koordinaten, coordonnees, coordenadas',
);

export const geoCoords = defineEntity({
  name: 'geo_coords',
  prefix: 'geo',
  category: 'geographic',
  level: 2,
  label: 'coordinates',
  description: 'A latitude and longitude, in decimals or in degrees, minutes and seconds.',
  rules: [
    pair,
    labelled({ labels: [...PAIRS, 'position'], pattern: new RegExp(`-?${decimalPair('2,15')}`), reach: 0 }),
    // GeoJSON puts the longitude first.
    labelled({
      labels: PAIRS,
      pattern: new RegExp(String.raw`-?${LONGITUDE}\.\d{3,15}, ?-?${LATITUDE}\.\d{3,15}`),
      reach: 0,
    }),
    // Each number of a JSON pair comes by itself.
    keyed({ keys: PAIRS, accepts: (value) => /^-?\d{1,3}\.\d{3,}$/.test(value) && Math.abs(Number(value)) <= 180 }),
    labelled({
      labels: [...AXES, 'long'],
      pattern: new RegExp(String.raw`-?${LONGITUDE}\.\d{3,15}`),
      reach: 0,
      confidence: 0.75,
    }),
    keyed({ keys: AXES, accepts: (value) => /^[-+]?\d{1,3}[.,]\d+$/.test(value) }),
  ],
  examples: [
    'The van stopped at «37.7749, -122.4194», then («-33.868820,151.209290»).',
    '«40°26\'46"N 79°58\'56"W» and «48.8584° N, 2.2945° E»',
    'The cache is at «N 48° 51.504 E 002° 17.670» today.',
    'GPS: «-1.29, 36.82»',
    'lat=«51.5074» lon=«-0.1278»',
    'coordinates: [«-122.4194, 37.7749»]',
    { key: 'coordinates', text: '«-122.4194»' },
    { key: 'longitude', text: '«-0.12»' },
  ],
  nearMisses: [
    { text: 'ctx.moveTo(40.7128, 74.0060)', why: 'a point in a drawing' },
    { text: '[0.4719, 0.2835], [12.5512, 13.1034, 14.0021], from 12.50, 13.75 at 20°', why: 'other decimals' },
  ],
});
