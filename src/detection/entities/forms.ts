/** The canonical form of a number that people group in different ways. */
export const digitsOnly = (value: string): string => value.replace(/\D/g, '');

/** The canonical form of an identifier of letters and digits. */
export const compactUpper = (value: string): string => value.replace(/[^\p{L}\p{N}]/gu, '').toUpperCase();

/** The canonical form of a value in which letter case matters, such as a key. */
export const asWritten = (value: string): string => value;

export const inFours = (value: string): string => value.replace(/.{4}(?=.)/g, '$& ');
