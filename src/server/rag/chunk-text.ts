import { firstEndingAfter, type Span } from '../../common/span';

/** In English, about the 256 word pieces that a small sentence model reads. */
export const MAX_CHUNK_LENGTH = 1000;
/** A better kind of cut wins over a later one, as long as it leaves this much. */
const MIN_CUT_LENGTH = 500;
const MAX_OVERLAP = 200;

const PARAGRAPH_END = /\n[^\S\n]*\n|\r\r|[\f\u2029]/g;
const SENTENCE_END = /[.!?…؟।]["'”’»)]{0,3}(?=\s)|[。！？][」』”’）]{0,3}/g;
const LINE_END = /[\n\r\u2028]/g;
const WORD_END = /\s|[、，；]/g;
/** Best first. None can match inside a token or a mask. */
const BOUNDARIES = [PARAGRAPH_END, SENTENCE_END, LINE_END, WORD_END];

// Each is far shorter than a chunk, so a cut that moves back to its start still gets ahead.
const UNCUTTABLE = /\{\{[\w:.-]{1,160}\}\}|\[[A-Z\d_.-]{1,160}\]|[^\s\p{M}{}[\]]\p{M}{1,30}|[\u{10000}-\u{10ffff}]/gu;
const NOT_BLANK = /\S/g;

/** Where the best kind of boundary that the range has occurs in it, in order. */
function boundariesIn(text: string, from: number, to: number): number[] {
  const range = text.slice(from, to);
  for (const boundary of BOUNDARIES) {
    const offsets = Array.from(range.matchAll(boundary), (match) => from + match.index + match[0].length);
    if (offsets.length > 0) return offsets;
  }
  return [];
}

function skipBlanks(text: string, from: number): number {
  NOT_BLANK.lastIndex = from;
  return NOT_BLANK.exec(text)?.index ?? text.length;
}

/** Cuts safe text into overlapping chunks, in order. MicroBatcher they hold all that is not blank. */
export function chunkText(safeText: string): Span[] {
  const uncuttable = Array.from(safeText.matchAll(UNCUTTABLE), ({ index, 0: { length } }) => ({
    start: index,
    end: index + length,
  }));
  const safeCut = (offset: number): number =>
    Math.min(offset, uncuttable[firstEndingAfter(uncuttable, offset)]?.start ?? offset);
  const textEnd = safeText.trimEnd().length;
  const chunks: Span[] = [];
  let start = skipBlanks(safeText, 0);
  while (textEnd - start > MAX_CHUNK_LENGTH) {
    const limit = start + MAX_CHUNK_LENGTH;
    const cut = safeCut(boundariesIn(safeText, start + MIN_CUT_LENGTH, limit).at(-1) ?? limit);
    const end = start + safeText.slice(start, cut).trimEnd().length;
    chunks.push({ start, end });
    const following = skipBlanks(safeText, end);
    // Over a long blank, the overlap would fill the next chunk and leave no room for anything new.
    if (following - end > MAX_OVERLAP || end - start <= MAX_OVERLAP) {
      start = following;
      continue;
    }
    // The last character is left out, so that the boundary at the cut itself is not found again.
    const [boundary = end - MAX_OVERLAP / 2] = boundariesIn(safeText, end - MAX_OVERLAP, end - 1);
    const overlapStart = skipBlanks(safeText, safeCut(boundary));
    start = overlapStart > start ? overlapStart : following;
  }
  if (start < textEnd) chunks.push({ start, end: textEnd });
  return chunks;
}
