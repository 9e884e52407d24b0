import { isRegExp } from 'node:util/types';
import { invalidInput } from '../../common';
import { splitText, type SplitText } from '../../common/text/pieces';
import { findViolations } from '../../engine/input-guard/find-violations';
import { plainLetters } from '../../engine/input-guard/fold';
import { resultOf } from '../../engine/input-guard/input-guard.schema';
import { untrustedText } from '../../engine/input-guard/screening';
import type { GuardPolicy, GuardResult } from './types';

/** A copy without `g` and `y`, which would make one test depend on the last. */
function patternOf(given: unknown, index: number): RegExp {
  if (isRegExp(given)) return new RegExp(given.source, given.flags.replace(/[gy]/g, ''));
  if (typeof given !== 'string') throw invalidInput(`injectionPatterns[${index}] must be a RegExp or a string.`);
  try {
    return new RegExp(given, 'i');
  } catch {
    throw invalidInput(`injectionPatterns[${index}] is not a valid regular expression.`);
  }
}

export function injectionPatternsOf(policy: unknown): RegExp[] {
  if (policy === undefined || policy === null) return [];
  if (typeof policy !== 'object' || Array.isArray(policy)) throw invalidInput('policy must be an object.');
  const patterns: unknown = (policy as GuardPolicy).injectionPatterns ?? [];
  if (!Array.isArray(patterns)) throw invalidInput('injectionPatterns must be a list.');
  return Array.from(patterns, patternOf);
}

export async function guardPieces(source: SplitText, patterns: readonly RegExp[]): Promise<GuardResult> {
  const found = await findViolations(untrustedText(source));
  const isMatch = ({ text }: { text: string }): boolean =>
    patterns.some((pattern) => pattern.test(text) || pattern.test(plainLetters(text)));
  if (isMatch(source) || source.pieces.some(isMatch)) found.add('prompt-injection');
  return resultOf(found);
}

export async function guardText(text: unknown, policy?: GuardPolicy): Promise<GuardResult> {
  if (typeof text !== 'string') throw invalidInput('text must be of type string.');
  return await guardPieces(splitText(text), injectionPatternsOf(policy));
}
