import { normalise } from '../../common/text/normalise';
import type { Piece } from '../../common/text/pieces';
import type { Finding } from '../../detection/detector';
import type { ScannedPiece } from '../../detection/scanned-piece';

const NUMBERS_EACH = 4;

/** What was found in some pieces, kept in a fraction of the memory that the objects take. */
export class PackedFindings {
  private readonly kinds: Finding[] = [];
  private readonly numbers: Int32Array;

  constructor(scanned: readonly ScannedPiece[]) {
    const places = new Map<string, number>();
    const numbers: number[] = [];
    for (const [i, { findings }] of scanned.entries()) {
      for (const finding of findings) {
        const kind = `${finding.type} ${finding.detector} ${finding.impersonal} ${finding.confidence}`;
        if (!places.has(kind)) places.set(kind, this.kinds.push(finding) - 1);
        numbers.push(i, places.get(kind)!, finding.start, finding.end);
      }
    }
    this.numbers = Int32Array.from(numbers);
  }

  /** `pieces` are equal to those that were scanned. */
  onto(pieces: readonly Piece[]): ScannedPiece[] {
    const { numbers, kinds } = this;
    let at = 0;
    return pieces.map((piece, i) => {
      const findings: Finding[] = [];
      for (; numbers[at] === i; at += NUMBERS_EACH) {
        const { type, confidence, detector, impersonal } = kinds[numbers[at + 1]!]!;
        findings.push({ type, start: numbers[at + 2]!, end: numbers[at + 3]!, confidence, detector, impersonal });
      }
      return { piece, normalised: normalise(piece.text), findings };
    });
  }
}
