import { loadNativeRe2, re2js } from '../../src/common/regex/re2';

const native = loadNativeRe2();
if (!native && process.env.CI) throw new Error('The native re2 is not built. Run: npm run build:re2');

/** For `describe.each`. */
export const RE2_ENGINES = [['re2js', re2js], ...(native ? [['re2', native]] : [])];
