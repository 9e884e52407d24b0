import { firstEndingAfter, overlaps, type Span } from '../../common/span';
import type { Piece, SplitText } from '../../common/text/pieces';
import { DEFAULT_THRESHOLD } from '../../detection/detector';
import { listedSecrets } from '../../detection/json-secrets';
import { builtinMatches } from './builtin-matches';
import type { CustomSearch } from './custom-patterns';
import { named } from './labels';
import type { Match } from './match';

/** The number of a piece's characters that start before `offset` of the whole text. */
function charactersBefore(piece: Piece, offset: number): number {
  let low = 0;
  for (let high = piece.text.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (piece.spanAt(0, { start: middle, end: middle }).start >= offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The matches in each key, string and number of a JSON text. None reaches into the syntax between them. */
export class JsonMatches {
  readonly byPiece: Match[][];
  private readonly places: Span[];

  constructor(private readonly source: SplitText) {
    // Records repeat their keys, so each key is scanned once.
    const keys = new Map<string, Match[]>();
    this.byPiece = source.pieces.map((piece) => {
      if (piece.leaf?.kind !== 'key') return builtinMatches(piece);
      if (!keys.has(piece.text)) keys.set(piece.text, builtinMatches(piece));
      return [...keys.get(piece.text)!];
    });
    this.places = source.pieces.map((piece) => piece.spanAt(0, { start: 0, end: piece.text.length }));
    for (const share of listedSecrets(source.pieces, DEFAULT_THRESHOLD)) {
      const { index, whole, start, end } = share;
      this.byPiece[index]!.push({ ...named(whole, { ...share, start: 0, end: whole.length }), start, end });
    }
  }

  /** A pattern is tried on each piece, and on the text as written, as it may name a key: `(?<="badge":")\w+`. */
  addCustom(search: CustomSearch): void {
    const found: Span[] = [];
    for (const [i, piece] of this.source.pieces.entries()) {
      for (const match of search(piece.text)) {
        this.byPiece[i]!.push(match);
        found.push(piece.spanAt(0, match));
      }
    }
    for (const match of search(this.source.text)) {
      // `\S+` runs on through the syntax, and the match in the piece is the one that was meant.
      const rival = found[firstEndingAfter(found, match.start)];
      if (!rival || !overlaps(rival, match)) this.spread(match);
    }
  }

  private touchedBy({ start, end }: Span): number[] {
    const touched: number[] = [];
    for (let i = firstEndingAfter(this.places, start); (this.places[i]?.start ?? end) < end; i++) touched.push(i);
    return touched;
  }

  /** Gives each value its share of a match in the whole text. Keys get theirs only if no value is touched. */
  private spread(match: Match): void {
    const { pieces } = this.source;
    const touched = this.touchedBy(match);
    const values = touched.filter((i) => pieces[i]!.leaf!.kind !== 'key');
    for (const i of values.length > 0 ? values : touched) {
      const [start, end] = [charactersBefore(pieces[i]!, match.start), charactersBefore(pieces[i]!, match.end)];
      if (start < end) this.byPiece[i]!.push({ ...match, start, end });
    }
  }
}
