import { list } from '../../../common/text/words';

/** Endings that hardly mean anything else after a number and a name. */
export const PLAIN_ENDINGS = list(
  'street, st, road, rd, avenue, ave, boulevard, blvd, ln, parkway, pkwy, crescent, terrace, mews, hwy',
);

/** Endings that are ordinary words too. */
export const COMMON_ENDINGS = list(`
  drive, dr, lane, court, ct, way, place, pl, close, square, sq, circle, cir, highway, trail, trl, gardens, grove, plaza, alley
  row, walk, parade, quay, wharf, turnpike, expressway, freeway, ter, cres, av, loop, broadway, esplanade, promenade`);

/** The rest of the US Postal Service's street suffixes, and some British ones. Most also come in the plural. */
export const RARE_ENDINGS = list(`
  annex, arcade, bayou, beach, bend, bluff, branch, bridge, brook, burg, bypass, camp, canyon, cape, causeway, center, centre
  chase, circle, circus, cliff, club, common, corner, course, court, cove, creek, crest, croft, crossing, crossroad, curve, dale
  dam, divide, drive, end, estate, extension, fall, ferry, field, flat, ford, forest, forge, fork, fort, garden, gate, gateway
  glen, green, grove, harbor, harbour, haven, height, hill, hollow, inlet, island, isle, junction, key, knoll, lake, land
  landing, light, loaf, lock, lodge, mall, manor, meadow, mill, mission, motorway, mount, mountain, neck, orchard, oval
  overpass, park, parkway, pass, passage, path, pike, pine, plain, point, port, prairie, radial, ramp, ranch, rapid, rest, ridge
  rise, river, road, route, run, shoal, shore, skyway, spring, spur, square, station, stravenue, stream, street, summit
  throughway, trace, track, trafficway, tunnel, underpass, union, vale, valley, via, viaduct, view, village, ville, vista, wall
  way, walk, well, wood, yard`).flatMap((ending) => [ending, `${ending}s`]);
