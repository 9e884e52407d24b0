const missing = process.env.TEST_MISSING_PARTS?.split(',') ?? [];

/** Takes the name of a part in `optional-parts.mjs`. */
export const has = (part: string) => !missing.includes(part);
export const itWith = (part: string) => (has(part) ? it : it.skip);
export const describeWith = (part: string) => (has(part) ? describe : describe.skip);
