// What the lexicon knows of a word, one bit a fact. A change here needs a new format version and a rebuild.

export const GIVEN = 1 << 0;
export const POPULAR_GIVEN = 1 << 1;
export const SURNAME = 1 << 2;
export const POPULAR_SURNAME = 1 << 3;
/** Set only on given names whose gender is the same in every country. */
export const FEMALE = 1 << 4;
export const MALE = 1 << 5;
/** A city, region or country. */
export const PLACE = 1 << 6;
export const ENGLISH_WORD = 1 << 7;
export const GERMAN_WORD = 1 << 8;
export const FRENCH_OR_SPANISH_WORD = 1 << 9;
/** Written with a capital in labelled text, it is mostly part of a person's name. */
export const USUALLY_PERSON = 1 << 10;
/** Written with a capital in labelled text, it hardly ever is. */
export const RARELY_PERSON = 1 << 11;

export const ANY_NAME = GIVEN | SURNAME;
export const POPULAR_NAME = POPULAR_GIVEN | POPULAR_SURNAME;
export const COMMON_WORD = ENGLISH_WORD | GERMAN_WORD | FRENCH_OR_SPANISH_WORD;
