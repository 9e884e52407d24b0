import { policyDenied } from '../../common';
import { escapeJson } from '../../common/json/json-scan';
import type { Piece } from '../../common/text/pieces';
import type { Rewriter } from '../../common/text/rewriter';
import { genderOf } from '../../detection/names/traits/gender';
import { isDoubtful } from '../../detection/repeats/doubt';
import { ACTION_TABLE, isBlocked } from '../policy/actions';
import type { Policy } from '../policy/policy';
import type { SessionEntry } from '../session/session';
import type { Spelling } from '../session/session-index';
import type { Judged } from './judge';
import type { SelectedPiece } from './select-values';
import type { TokenIssuer } from './token-issuer';

/** A value of the input and what became of it. */
export interface Replacement {
  readonly piece: Piece;
  readonly value: Judged;
  /** Set if it became a token. */
  readonly entry?: SessionEntry;
  /** The token or mask. Absent if it stays visible. */
  readonly written?: string;
}

function spellingOf(piece: Piece, span: Judged, rewriter: Rewriter): Spelling {
  const value = piece.text.slice(span.start, span.end);
  if (piece.depth === 0) return { value };
  if (piece.leaf?.kind === 'number') return { value, number: true };
  const text = rewriter.spelling(piece, span);
  return text === escapeJson(value, piece.depth) ? { value } : { value, escaped: { text, depth: piece.depth } };
}

/** Writes a token or a mask over every value that the policy protects. */
export function replaceValues(
  selected: readonly SelectedPiece[],
  policy: Policy,
  issuer: TokenIssuer,
  rewriter: Rewriter,
): Replacement[] {
  for (const { tokens } of selected) for (const token of tokens) issuer.reserve(token);
  const replacements: Replacement[] = [];
  const rejected = new Set<string>();
  for (const { piece, values } of selected) {
    for (const value of values) {
      const gender = value.type === 'person' ? genderOf(piece.text, value) : undefined;
      const { entityType: type, decision } = value;
      let entry: SessionEntry | undefined;
      const written = ACTION_TABLE[value.action].write?.({
        type,
        phrase: () => policy.abstractPhrase(type, decision.traits.includes('gender') ? gender : undefined),
        entry() {
          const spelling = spellingOf(piece, value, rewriter);
          return (entry = issuer.issue(spelling, type, gender, isDoubtful(value, spelling.value)));
        },
      });
      if (written !== undefined) rewriter.replace(piece, value, written);
      if (isBlocked(value) && policy.rejectsOnBlock) rejected.add(value.type);
      replacements.push({ piece, value, entry, written });
    }
  }
  if (rejected.size > 0) {
    throw policyDenied(`The policy ${policy.name} rejects input that holds: ${[...rejected].join(', ')}.`);
  }
  return replacements;
}
