import { loadNativeRe2, re2js } from '../../src/common/regex/re2';

const native = loadNativeRe2();

/** For `describe.each`. */
export const RE2_ENGINES = [['re2js', re2js], ...(native ? [['re2', native]] : [])];
