import { lengthOf, type Span } from '../../../common/span';
import { list } from '../../../common/text/words';
import type { Rule } from '../rules';
import { countDigits, matcher } from '../rules/matching';
import { isDescription, isPlaceholder } from './values';

/** Room for a sentence or two of advice between the heading and the codes. */
const LONGEST_INTRODUCTION = 240;

const matchCode = matcher(
  String.raw`(?<![\w/.#@$€£+=])(?<!\w-)(?!(?:19|20)\d\d[ -](?:19|20)\d\d\b)(?:\d{3} \d{3}(?: \d{3})?|\d{4} \d{4}|\d{5} \d{5}|[A-Za-z\d]{4,6}(?:-[A-Za-z\d]{4,6}){1,5}|[A-Za-z\d]{6,16})(?![\w@]|[-./]\w)`,
);
/** Commas, quotes, bullets, table borders, item numbers and "and". */
const matchJoint = matcher(
  String.raw`(?:[\s,;:="'\x60|*•☐□()[\]-]|\\[nr"]|\d\d?[.):]?(?=[\s)])|(?:and|or|und|oder|et|ou|y|o|are|sind|lauten|sont|son)(?= )){1,40}`,
);
const matchItemEnd = matcher(String.raw` *(?:$|[\r\n,;"'\x60|])| {2}|\t`);

/** A random code may lack digits. It then differs from a word by standing apart, or by its hyphen. */
function readCode(text: string, start: number): Span | undefined {
  const end = start < 0 ? -1 : matchCode(text, start);
  if (end < 0) return undefined;
  const code = text.slice(start, end);
  if (isPlaceholder(code)) return undefined;
  if (/\d/.test(code)) return { start, end };
  const standsApart = code.includes('-') || matchItemEnd(text, end) >= 0;
  return standsApart && /^(?:[a-z-]+|[A-Z-]+)$/.test(code) && !isDescription(code) ? { start, end } : undefined;
}

/** The codes of one list are all of one length. */
function listAt(text: string, start: number): Span[] {
  const codes: Span[] = [];
  let code = readCode(text, start);
  const length = code && lengthOf(code);
  while (code && lengthOf(code) === length) {
    codes.push(code);
    code = readCode(text, matchJoint(text, code.end));
  }
  return codes;
}

/** The recovery codes that a service hands out as a set, in a sentence, a column or a table. */
export const codeList: Rule = {
  on: {
    words: list(`
      backup codes, recovery codes, scratch codes, emergency codes, one time codes, 2fa codes, mfa codes, otp codes
      verification codes, access codes, wiederherstellungs codes, ersatz codes, notfall codes, codes de secours
      codes de récupération, códigos de recuperación, códigos de respaldo, códigos de recuperação, codici di recupero`),
  },
  find(search, _start, labelEnd) {
    const { text, key } = search;
    const adjacent = matchJoint(text, labelEnd);
    const limit = Math.min(text.length, labelEnd + LONGEST_INTRODUCTION);
    for (let at = labelEnd; at < limit; at++) {
      const codes = listAt(text, at);
      const last = codes.at(-1);
      if (!last) continue;
      const isWholeValue = key !== undefined && at === adjacent && last.end === text.length;
      const hasDigit = codes.some(({ start, end }) => countDigits(text, start, end) > 0);
      if (isWholeValue || (hasDigit && (at === adjacent || codes.length > 1))) {
        for (const { start, end } of codes) search.report(start, end, 0.85);
        return last.end;
      }
      // A long list of words is read once, however many labels stand in it.
      if (last.end > limit) return last.end;
      at = last.end;
    }
    return 0;
  },
};
