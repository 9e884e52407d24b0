import type { Span } from '../../common';
import { escapeJson } from '../../common/json/json-scan';
import type { Piece } from '../../common/text/pieces';
import type { Rewriter } from '../../common/text/rewriter';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import type { GuardTrigger } from '../output-guard/output-guard';
import type { SessionEntry } from '../session/session';
import { couldBeIssued, findTokens, findTokensWithoutId, isTypeName, type TokenMatch } from '../tokens/find-tokens';
import { parseTokenId, typeMask } from '../tokens/token';
import type { Restorer } from './restorer';

export interface ResolvedToken extends Span, Pick<TokenMatch, 'form'> {
  /** Absent on a token of some other session, which stays as it is. */
  readonly entry?: SessionEntry;
}

export type TokenFinder = (text: string, unresolved?: (Span & { text: string })[]) => ResolvedToken[];

/** Reads the texts around the tokens, and gives what writes a value in the syntax of its place. */
export type Quoter = (
  pieces: readonly Piece[],
  tokens: readonly (readonly ResolvedToken[])[],
) => (token: ResolvedToken, value: string, written: string) => string;

/** A value that a reader gets, whole or in part. */
export interface Handover {
  readonly entry: SessionEntry;
  /** As it was written, formatted or quoted. Absent if it was given in part. */
  readonly text?: string;
  /** Some of the model's text on each side of the token. */
  readonly before: string;
  readonly after: string;
}

/** The tokens of a text. What looks like a token and is not the session's is added to `unresolved`. */
export function resolveTokens(
  text: string,
  restorer: Restorer,
  types: TypeRegistry,
  unresolved?: (Span & { text: string })[],
): ResolvedToken[] {
  const tokens: ResolvedToken[] = [];
  for (const token of findTokens(text)) {
    const { start, end, id, form } = token;
    const entry = restorer.resolve(token);
    if (entry || couldBeIssued(token, types)) tokens.push({ start, end, form, entry });
    const isMeantAsToken = form === 'exact' || (form === 'altered' && types.hasPrefix(parseTokenId(id).prefix));
    if (!entry && isMeantAsToken) unresolved?.push({ start, end, text: text.slice(start, end) });
  }
  for (const madeUp of findTokensWithoutId(text)) if (isTypeName(madeUp.type, types)) unresolved?.push(madeUp);
  return tokens;
}

function writeValue(piece: Piece, token: Span, entry: SessionEntry, text: string, rewriter: Rewriter): void {
  const { escaped, number, value } = entry;
  const fillsString = piece.leaf?.kind === 'string' && token.start === 0 && token.end === piece.text.length;
  if (text === value && number && fillsString) rewriter.replaceWithNumber(piece, value);
  else if (text === value && escaped && piece.depth >= escaped.depth) {
    rewriter.replace(piece, token, text, escapeJson(escaped.text, piece.depth - escaped.depth));
  } else rewriter.replace(piece, token, text);
}

/** Writes the values and the guard's masks into one piece, in a single pass: a value is never read as a token. */
export function restorePiece(
  piece: Piece,
  tokens: readonly ResolvedToken[],
  triggers: readonly GuardTrigger[],
  textOf: (token: ResolvedToken, piece: Piece) => string,
  rewriter: Rewriter,
): void {
  const masks = triggers.filter(({ action }) => action === 'mask');
  const steps = masks.length === 0 ? tokens : [...tokens, ...masks].sort((a, b) => a.start - b.start);
  for (const step of steps) {
    if ('action' in step) rewriter.replace(piece, step, typeMask(step.type));
    else if (step.entry) writeValue(piece, step, step.entry, textOf(step, piece), rewriter);
  }
}
