import type { NormalisedText } from '../text/normalise';
import type { Piece } from '../text/pieces';
import type { Finding } from './detector';

export interface ScannedPiece {
  readonly piece: Piece;
  readonly normalised: NormalisedText;
  /** Of all detectors, so they may overlap. Their spans are in the piece as typed. */
  readonly findings: readonly Finding[];
}
