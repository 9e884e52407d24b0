import { extendCheck, extendHash, HASH_SEED } from './characters';
import { Joint, Kind, LONGEST_WORD, type Tokens } from './tokens';

const [WORD, AFTER_SPACE] = [Kind.Word, Joint.Space];

const isSmallLetter = (code: number): boolean => (code - 97) >>> 0 < 26;

/**
 * A short cut for most of prose: words of ASCII letters, small after the first, with one space after each.
 * Returns where the first other thing starts.
 */
export function pushPlainRun(text: string, tokens: Tokens, from: number, joint: number): number {
  const { start: starts, end: ends, kind: kinds, joint: joints, detail: details, check: checks, capacity } = tokens;
  let { count } = tokens;
  let start = from;
  // The last two characters are left to the general path, so that every read here lies within the text.
  const limit = text.length - 2;
  for (let code = text.charCodeAt(start); count < capacity && isSmallLetter(code | 32); count++) {
    let hash = HASH_SEED;
    let check = 0;
    let end = start;
    do {
      if (end >= limit) break;
      hash = extendHash(hash, code);
      check = extendCheck(check, code);
      code = text.charCodeAt(++end);
    } while (isSmallLetter(code));
    if (code !== 32 || end - start > LONGEST_WORD) break;
    code = text.charCodeAt(end + 1);
    if (code <= 32 || code > 126) break;
    starts[count] = start;
    ends[count] = end;
    kinds[count] = WORD;
    joints[count] = start === from ? joint : AFTER_SPACE;
    details[count] = hash;
    checks[count] = check;
    start = end + 1;
  }
  tokens.count = count;
  return start;
}
