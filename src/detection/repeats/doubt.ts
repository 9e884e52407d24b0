import { CUSTOM_DETECTOR, type Finding } from '../detector';
import { NAME_TYPES } from '../merge';
import { flagsOf, isOnlyName } from '../names/lexicon';
import { POPULAR_NAME, USUALLY_PERSON } from '../names/lexicon/flags';

/** A name that a label or a title announces has 0.8 or more. */
const SURE = 0.75;

const isWellKnownName = (word: string): boolean =>
  isOnlyName(word) && (flagsOf(word) & (POPULAR_NAME | USUALLY_PERSON)) !== 0;

/**
 * Whether a find is hidden where it stands, but not looked for elsewhere: a wrong guess at a word would hide it
 * everywhere. A value with a form, such as a number, means the same wherever it stands.
 */
export const isDoubtful = ({ type, confidence, detector }: Finding, value: string): boolean =>
  confidence < SURE &&
  NAME_TYPES.has(type) &&
  detector !== CUSTOM_DETECTOR &&
  !value.split(/[\s,-]+/).some(isWellKnownName);
