// A question is a label too. Its answer is read as a cell under it, so every rule for keys and headers applies.
import type { Piece } from '../../common/text/pieces';
import { matcher } from '../entities/rules/matching';
import type { TableCell } from '../records/tables';
import { ANSWER_LENGTH, answerParts } from './answer-parts';
import { fieldsAskedFor } from './questions';

const TURN_KEYS: ReadonlySet<string | undefined> = new Set(['content', 'text', 'message', 'question', 'answer']);
const skipSpace = matcher(/\s*/);

function addAnswer(text: string, from: number, fields: readonly string[], cells: TableCell[]): void {
  if (fields.length === 0) return;
  const line = /^.*/.exec(text.slice(from, from + ANSWER_LENGTH))![0].trimEnd();
  const isCut = line.length === ANSWER_LENGTH;
  for (const header of fields) {
    for (const { start, end } of answerParts(line, header)) {
      if (!isCut || end < line.length) cells.push({ start: from + start, end: from + end, header });
    }
  }
}

/** Adds the answers in a transcript, and the one that a text opens with if the turn before it `asked` for fields. */
export function addAnswers(text: string, asked: readonly string[] | undefined, cells: TableCell[]): void {
  if (asked) addAnswer(text, skipSpace(text, 0), asked, cells);
  for (let start = 0, end; (end = text.indexOf('\n', start)) >= 0;) {
    const next = skipSpace(text, end);
    addAnswer(text, next, fieldsAskedFor(text.slice(start, end)), cells);
    start = next;
  }
}

const isTurn = ({ key, leaf }: Piece): boolean => leaf?.kind === 'string' && TURN_KEYS.has(key);

/** What the last turn among the pieces asks for. Undefined if none is a turn. */
export function askedAtEnd(pieces: readonly Piece[]): string[] | undefined {
  const last = pieces.findLast(isTurn);
  return last && fieldsAskedFor(last.text);
}

/** For each turn of a conversation that answers a question, the fields that were asked for. */
export function askedOfTurns(
  pieces: readonly Piece[],
  askedBefore: readonly string[] = [],
): Map<Piece, readonly string[]> {
  const asked = new Map<Piece, readonly string[]>();
  let previous: Piece | undefined;
  for (const piece of pieces) {
    if (!isTurn(piece)) continue;
    const fields = previous ? fieldsAskedFor(previous.text) : askedBefore;
    if (fields.length > 0) asked.set(piece, fields);
    previous = piece;
  }
  return asked;
}
