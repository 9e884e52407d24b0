import { cutOut, isCovered, touchesAny } from '../../common/span';
import type { Layout } from '.';
import type { Finding } from '../detector';
import { countDigits, lookBehind, matcher } from '../entities/rules/matching';
import { looksLikePassword } from '../entities/secret/values';
import { NAME_TYPES } from '../merge';

/** Types that a label alone gives away. In code, what follows that label is a variable or a type as often as not. */
const BY_LABEL = new Set(['username', 'password', 'secret_value', 'api_key', 'address', 'customer_id', 'order']);
/** These are found by their words, so they may run on from one string into the next. */
const BY_WORDS = new Set(['address', 'email', 'date_of_birth']);

const SHORTEST_PHONE = 6;
const VARIABLE = /^[*&]?[A-Za-z_][\w.]*$/;
const followsOperator = lookBehind(/[ \t(,@]/);
const isKeywordArgument = lookBehind(/[(,]\s{0,40}\w{1,40}=/);
const endsOperand = matcher(/$|[\r\n,;)\]}(<:]| {1,40}(?:[=|&?+{#/]|super\b)/);

/** A program also prints a record as `User(login=ann)`, so a keyword argument must be a variable elsewhere too. */
function isOperand(text: string, layout: Layout, { start, end }: Finding): boolean {
  const value = text.slice(start, end);
  if (!VARIABLE.test(value) || endsOperand(text, end) < 0) return false;
  if (followsOperator(text, start)) return !(/\d/.test(value) && looksLikePassword(value));
  return isKeywordArgument(text, start) && (/^_|\.[A-Z_]/.test(value) || layout.usesOf(value) > 1);
}

/** The findings of the rules, less what is the text's own structure. Keys, ids and addresses of hosts count anywhere. */
export function outsideStructure(text: string, layout: Layout, findings: Finding[]): Finding[] {
  const { structure, timeStamps } = layout;
  if (structure.length === 0) return findings;
  return findings.flatMap((finding) => {
    const { type, start } = finding;
    // Of a number that runs into a time stamp, the rest may still be one.
    if (type === 'phone' && touchesAny(timeStamps, finding)) {
      return cutOut(text, [finding], timeStamps).filter(
        (rest) => countDigits(text, rest.start, rest.end) >= SHORTEST_PHONE,
      );
    }
    if (!isCovered(structure, finding)) {
      const isCut = NAME_TYPES.has(type) || (BY_WORDS.has(type) && layout.kindAt(start) === 'code');
      return isCut && touchesAny(structure, finding) && /["'\n]/.test(text.slice(start, finding.end))
        ? cutOut(text, [finding], structure)
        : finding;
    }
    if (NAME_TYPES.has(type)) return [];
    const kind = layout.kindAt(start);
    if (kind === 'log')
      return /^[\da-f ]+$/i.test(text.slice(start, finding.end)) && type !== 'date_of_birth' ? [] : finding;
    return kind === 'code' && BY_LABEL.has(type) && isOperand(text, layout, finding) ? [] : finding;
  });
}
