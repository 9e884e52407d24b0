import type { NormalisedText } from '../common/text/normalise';
import type { Piece } from '../common/text/pieces';
import type { Finding } from './detector';

export interface ScannedPiece {
  readonly piece: Piece;
  readonly normalised: NormalisedText;
  /** Of all detectors, so they may overlap. Their spans are in the piece as typed. */
  readonly findings: readonly Finding[];
  /** Values known from outside the session. They count only where they would otherwise stay visible. */
  readonly remembered?: readonly Finding[];
}
