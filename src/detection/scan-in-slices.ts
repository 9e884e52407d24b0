import { Piece, type Pace } from '../common/text/pieces';
import type { Finding, ScannedPiece } from './detector';
import { unwrap } from './unwrap';

type ScanPieces = (pieces: readonly Piece[]) => Promise<ScannedPiece[]>;

// Each slice takes some tens of milliseconds.
const SLICE_PIECES = 1000;
const SLICE_LENGTH = 100_000;
/** Up to here, a piece is scanned whole, exactly as the same text would be in a request. */
const WHOLE_LENGTH = 1_000_000;
/** On each side of a window. It is longer than a private key, and than the reach of any context word. */
const OVERLAP = 16_000;

function lineStartNear(text: string, offset: number): number {
  if (offset <= 0 || offset >= text.length) return Math.max(0, Math.min(offset, text.length));
  const ahead = text.slice(offset, offset + OVERLAP / 2);
  return offset + 1 + (ahead.includes('\n') ? ahead.indexOf('\n') : ahead.indexOf(' '));
}

/** Each window answers for the values that start in its middle part. */
async function scanInWindows(piece: Piece, scan: ScanPieces, pace: Pace): Promise<ScannedPiece> {
  const { text, key, parentKey } = piece;
  const findings: Finding[] = [];
  for (let from = 0; from < text.length; from += 2 * SLICE_LENGTH) {
    const to = from + 2 * SLICE_LENGTH;
    const offset = lineStartNear(text, from - OVERLAP);
    const window = text.slice(offset, lineStartNear(text, to + OVERLAP));
    const [scanned] = await scan([new Piece(window, undefined, undefined, key, parentKey)]);
    for (const finding of scanned!.findings) {
      const start = finding.start + offset;
      if (start >= from && start < to) findings.push({ ...finding, start, end: finding.end + offset });
    }
    await pace();
  }
  return { piece, views: unwrap(text), findings };
}

/** Scans a text that is too long for one go, and lets other calls run between its slices. */
export async function scanInSlices(pieces: readonly Piece[], scan: ScanPieces, pace: Pace): Promise<ScannedPiece[]> {
  const scanned: ScannedPiece[] = [];
  while (scanned.length < pieces.length) {
    const first = scanned.length;
    if (first > 0) await pace();
    let end = first + 1;
    for (let length = pieces[first]!.text.length; end < pieces.length && end - first < SLICE_PIECES; end++) {
      if ((length += pieces[end]!.text.length) > SLICE_LENGTH) break;
    }
    if (pieces[first]!.text.length > WHOLE_LENGTH) scanned.push(await scanInWindows(pieces[first]!, scan, pace));
    else scanned.push(...(await scan(pieces.slice(first, end))));
  }
  return scanned;
}
