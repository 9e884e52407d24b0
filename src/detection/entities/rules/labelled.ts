import { leadingCapitals, nextNumber, skipJoints } from './label-gap';
import { codeAt, isDigit, lookBehind, wordMatcher } from './matching';
import type { Rule, Search, Validator } from './rule';

export interface LabelledOptions {
  /** See `Anchors.words`. There is no need to list them again with "number", "no.", "is" and the like. */
  readonly labels: readonly string[];
  /** The value, bounded in length. It is tried where the value would start. */
  readonly pattern: RegExp;
  /** A failure lowers the confidence, as people mistype. */
  readonly validate?: Validator;
  /** Drops a value that fails `validate`. For labels that are also ordinary words. */
  readonly strict?: boolean;
  /** How many other words may come before the value: "my passport, issued last year, is …". Use 0 with a loose pattern. */
  readonly reach?: number;
  /** For a value right after its label. The default is 0.85, or 0.95 with `validate`. */
  readonly confidence?: number;
  /** Text just before the label that gives it another meaning, such as the "in " of "in order". */
  readonly notAfter?: RegExp;
}

const FAILED_CHECK_PENALTY = 0.2;
const DISTANCE_PENALTY = 0.12;
const LONGEST_VALUE_BEFORE_LABEL = 40;
const TRAILING_LABEL = /(?<=[\dA-Z])(?: ?\(| (?:is|was|ist|est|es) (?:my|his|her|our|the|meine?|mon|ma|mi) )$/;

/** The offset at which the value ends in "… is my SSN" or "… (mobile)", given the start of the label; else -1. */
function endBeforeLabel(text: string, labelStart: number): number {
  const mayFollowValue = codeAt(text, labelStart - 1) === 40 || isLinked(text, labelStart);
  if (!mayFollowValue) return -1;
  const link = TRAILING_LABEL.exec(text.slice(Math.max(0, labelStart - 12), labelStart));
  return link ? labelStart - link[0].length : -1;
}

/** A cheap test that spares most labels the pattern above: a digit stands where that phrase would leave one. */
function isLinked(text: string, labelStart: number): boolean {
  for (let back = 8; back <= 12; back++) if (isDigit(codeAt(text, labelStart - back))) return true;
  return false;
}

/** A value that a label introduces: `BSN 111222333`, `"passportNumber": "X1234567"`, or a value under such a key. */
export function labelled(options: LabelledOptions): Rule {
  const { labels, validate, strict = false, reach = 4, confidence = validate ? 0.95 : 0.85 } = options;
  const match = wordMatcher(options.pattern);
  const hasOtherMeaning = options.notAfter && lookBehind(options.notAfter);

  function offer(search: Search, start: number, penalty: number): boolean {
    const end = start < 0 ? -1 : match(search.text, start);
    if (end <= start) return false;
    const valid = !validate || validate(search.text.slice(start, end));
    if (!valid && strict) return false;
    search.report(start, end, confidence - penalty - (valid ? 0 : FAILED_CHECK_PENALTY));
    return true;
  }

  function offerAfter(search: Search, labelEnd: number): boolean {
    const { text } = search;
    const adjacent = skipJoints(text, labelEnd);
    // The joints may have taken a bracket or a minus sign that belongs to the value.
    const lastJoint = codeAt(text, adjacent - 1);
    if ((lastJoint === 40 || lastJoint === 45) && offer(search, adjacent - 1, 0)) return true;
    if (offer(search, adjacent, 0)) return true;
    const number = reach > 0 ? nextNumber(text, adjacent, reach) : -1;
    if (number <= adjacent) return false;
    return offer(search, leadingCapitals(text, number), DISTANCE_PENALTY) || offer(search, number, DISTANCE_PENALTY);
  }

  function offerBefore(search: Search, labelStart: number): void {
    const { text } = search;
    const end = endBeforeLabel(text, labelStart);
    for (let start = Math.max(0, end - LONGEST_VALUE_BEFORE_LABEL); start < end; start++) {
      const startsWord = codeAt(text, start - 1) <= 32;
      if (startsWord && match(text, start) === end && offer(search, start, DISTANCE_PENALTY)) return;
    }
  }

  return {
    on: { words: labels },
    find(search, start, end) {
      if (!hasOtherMeaning?.(search.text, start) && !offerAfter(search, end)) offerBefore(search, start);
      return 0;
    },
  };
}

/** An organisation's own identifier: groups of letters and digits with at least `fewestDigits` digits, and no date. */
export const reference = (fewestDigits: number): RegExp =>
  new RegExp(
    String.raw`(?!\d{4}-\d\d-\d\d\b|\d\d?[/.-]\d\d?[/.-]\d{4}\b|\d{1,9}[.,]\d\d?\b)(?=(?:[A-Za-z_/-]{0,12}\d){${fewestDigits}})` +
      String.raw`[A-Za-z\d]{1,32}(?:[_/-](?=[A-Z\d]|[a-z]{1,12}\d)[A-Za-z\d]{1,32}){0,5}`,
  );

/** The same, or a number in groups with spaces or dots between them. */
export const groupedReference = (fewestDigits: number): RegExp =>
  new RegExp(
    String.raw`(?:[A-Z]{1,4} )?\d{2,6}(?:[ .]\d{3,8}){1,4}(?: \d\d)?(?![/.-]?\d)|[A-Z]{2,4} \d{5,12}|${reference(fewestDigits).source}`,
  );

/** Whether the whole value under a key that names the type can be an identifier: it has a digit and no running words. */
export const isReference = (value: string): boolean =>
  value.length >= 3 && /\d/.test(value) && !/[a-z]{3} | [a-z]{3}/.test(value);
