import { isJsonText, looksLikeJson, needsJsonEscape } from '../../common/json/json-scan';
import { applyEdits, byPosition, cutOut, firstEndingAfter, isCovered, touchesAny } from '../../common/span';
import type { Piece } from '../../common/text/pieces';
import type { ScannedPiece } from '../../detection/detection';
import type { Finding } from '../../detection/detector';
import { mergeFindings } from '../../detection/merge';
import { findRepeats } from '../../detection/repeats/find-repeats';
import { KnownValues } from '../../detection/repeats/known-values';
import { isHidden } from '../policy/actions';
import { couldBeIssued, findTokens, type TokenMatch } from '../tokens/find-tokens';
import type { TokenStyle } from '../tokens/token';
import { byProtection, type Judge, type Judged } from './judge';

export interface SelectedPiece {
  readonly piece: Piece;
  /** Sorted and disjoint. Those that the policy allows are here too. */
  readonly values: readonly Judged[];
  /** Token-shaped text that was there already. */
  readonly tokens: readonly TokenMatch[];
}

interface Draft {
  readonly tokens: TokenMatch[];
  readonly allowed: Judged[];
  readonly hidden: Judged[];
  readonly protectedOf: (more: readonly Finding[]) => Judged[];
}

/** Judges a piece's findings, and adds the values that are hidden to `found`. */
export function draftPiece(
  { piece: { text }, findings }: ScannedPiece,
  judge: Judge,
  found?: KnownValues,
  style?: TokenStyle,
): Draft {
  const tokens = style ? [] : findTokens(text);
  const passing = style?.passing(text) ?? tokens.filter((token) => couldBeIssued(token, judge.policy.types));
  const allowed: Judged[] = [];
  const protectedOf = (more: readonly Finding[]): Judged[] =>
    cutOut(text, more, passing)
      .map((finding) => judge.judge(finding, text))
      .filter((value) => isHidden(value) || !allowed.push(value));
  const detected = protectedOf(findings);
  const hidden = mergeFindings(text, detected, byProtection);
  for (const value of hidden) found?.addFound(text, value, value.entityType);
  // A value inside another, such as an email in a link, may come again by itself.
  for (const value of detected) {
    const around = hidden[firstEndingAfter(hidden, value.start)];
    if (around?.entityType.container && around.type !== value.type) found?.addFound(text, value, value.entityType);
  }
  return { tokens, allowed, hidden, protectedOf };
}

/**
 * Settles what is hidden: the findings that the policy protects, and every repeat of these or of the session's values.
 * `gathered` holds the values of these pieces already, and those of the rest of their text.
 */
export function selectValues(
  scanned: readonly ScannedPiece[],
  judge: Judge,
  earlier: KnownValues,
  style?: TokenStyle,
  gathered?: KnownValues,
): SelectedPiece[] {
  const found = gathered ?? new KnownValues();
  const drafts = scanned.map((each) => draftPiece(each, judge, gathered ? undefined : found, style));

  return scanned.map((each, i) => {
    const { text } = each.piece;
    const { tokens, allowed, hidden: detected, protectedOf } = drafts[i]!;
    const repeats = protectedOf(findRepeats(each, [earlier, found], detected));
    const add = (to: Judged[], more: readonly Judged[]): Judged[] =>
      more.length === 0 ? to : mergeFindings(text, to.concat(more), byProtection);
    const merged = add(detected, repeats);
    const exposed = each.remembered?.filter((value) => !isCovered(merged, value));
    const hidden = keepJsonBroken(text, exposed ? add(merged, protectedOf(exposed)) : merged);
    const visible = mergeFindings(text, allowed).filter((value) => !touchesAny(hidden, value));
    return {
      piece: each.piece,
      tokens,
      values: visible.length === 0 ? hidden : hidden.concat(visible).sort(byPosition),
    };
  });
}

/**
 * If a raw line break or quote inside a value is all that keeps a text from being JSON, hiding it would make the
 * text JSON, and the value would come back escaped. Such characters are left between tokens instead.
 */
function keepJsonBroken(text: string, hidden: Judged[]): Judged[] {
  if (!hidden.some(({ start, end }) => needsJsonEscape(text.slice(start, end)))) return hidden;
  const withoutValues = applyEdits(
    text,
    hidden.map(({ start, end }) => ({ start, end, text: '{{}}' })),
  );
  if (!looksLikeJson(text) || !isJsonText(withoutValues)) return hidden;
  const breakers = Array.from(text.matchAll(/["\\]|[^ -\uffff]/g), ({ index }) => ({ start: index, end: index + 1 }));
  return cutOut(text, hidden, breakers);
}
