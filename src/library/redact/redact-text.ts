import { isJsonText, isValidJson } from '../../common/json/json-scan';
import { applyEdits } from '../../common/span';
import { Piece, splitJson } from '../../common/text/pieces';
import { Rewriter } from '../../common/text/rewriter';
import { builtinMatches } from './builtin-matches';
import type { CustomSearch } from './custom-patterns';
import { JsonMatches } from './json-matches';
import { merged } from './match';
import type { RedactFinding, RedactResult } from './types';

/** Takes valid JSON. */
export function redactJson(json: string, searches: readonly CustomSearch[]): RedactResult {
  const source = splitJson(json, Infinity);
  const matches = new JsonMatches(source);
  for (const search of searches) matches.addCustom(search);
  const rewriter = new Rewriter(source, 'utf16');
  const findings: RedactFinding[] = [];
  for (const [i, piece] of source.pieces.entries()) {
    for (const match of merged(piece, matches.byPiece[i]!)) {
      rewriter.replace(piece, match, match.label);
      const { start, end } = piece.spanAt(0, match);
      findings.push({ type: match.type, span: [start, end] });
    }
  }
  return { redacted: rewriter.finish(), findings };
}

/** A number by itself counts as plain text: a bare card number should give a label, and not one in quotes. */
export function redactText(text: string, searches: readonly CustomSearch[]): RedactResult {
  if (isJsonText(text) || (/^\s*"/.test(text) && isValidJson(text))) return redactJson(text, searches);
  const whole = new Piece(text);
  const matches = merged(whole, builtinMatches(whole).concat(...searches.map((search) => search(text))));
  return {
    redacted: applyEdits(
      text,
      matches.map(({ start, end, label }) => ({ start, end, text: label })),
    ),
    findings: matches.map(({ type, start, end }) => ({ type, span: [start, end] })),
  };
}
