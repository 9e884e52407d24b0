export const NAME_TYPES = ['person', 'company', 'location'] as const;
export type NameType = (typeof NAME_TYPES)[number];

export const OUTSIDE = 0;
/** Named things that are not ours to find, such as products, works and nationalities. */
export const OTHER_THING = 1;

/** The tag of the first token of a name, by the index of its type. The next tag marks the tokens after it. */
export const beginTag = (typeIndex: number): number => 2 + 2 * typeIndex;
