import type { Span } from '../common';
import type { Piece } from '../common/text/pieces';
import type { Layout } from './regions';
import type { View } from './unwrap';

export const DEFAULT_THRESHOLD = 0.5;

/** The id of the detector that finds a policy's custom entities. */
export const CUSTOM_DETECTOR = 'custom';

/** Its message completes "The detector …" and is shown to the caller, so it never holds any text. */
export class DetectorFault extends Error {}

/** One value in a text. */
export interface Finding extends Span {
  readonly type: string;
  /** From 0 to 1. */
  readonly confidence: number;
  /** The id of the detector that found it. */
  readonly detector: string;
  /** Set on a value that points at nobody, such as the URL of a public page. Policies can let these through. */
  readonly impersonal?: boolean;
}

/** Found by a custom entity, or the repeat of a value of a custom type. */
export const isCustom = ({ detector, type }: Finding): boolean =>
  detector === CUSTOM_DETECTOR || type.startsWith('custom:');

/** What is known about a text besides its characters. */
export interface ScanHints {
  /** ISO 639-1 code, as the caller gave it or as detected. */
  readonly language: string;
  /** Upper-case ISO 3166-1 code of the country whose formats are favoured. */
  readonly country?: string;
  /** Findings below this confidence are not wanted. */
  readonly threshold: number;
  /** The JSON key or column header that the text stands under, as written: `lastName`, `E-Mail`. */
  readonly key?: string;
  /** The key of the object or list around it, which tells `customer.name` from `product.name`. */
  readonly parentKey?: string;
  /** The fields that the turn before this one asked for, as keys. */
  readonly asked?: readonly string[];
  /** A model wrote it. Answers and numbers in words are then not read, as a stream could not hold them back. */
  readonly isByModel?: boolean;
  /** The types to look for that are found only if named. */
  readonly named?: readonly string[];
  /** The text's regions, if they have been worked out already. */
  readonly layout?: Layout;
}

/** Finds values in one normalised text, in time linear in its length. The findings may come in any order. */
export type Scan = (text: string, hints: ScanHints) => Finding[];

export interface ScanInput {
  readonly text: string;
  readonly hints: ScanHints;
}

/** What a request can name in `detectors`. */
export interface Detector {
  readonly id: string;
  readonly kind: 'regex' | 'ner' | 'remote';
  readonly entityTypes: readonly string[];
  /** Gives the findings of each input, in order. It gets all of a call's texts at once, so that it can batch. */
  detect(inputs: readonly ScanInput[], deadline: number): Finding[][] | Promise<Finding[][]>;
}

export interface ScannedPiece {
  readonly piece: Piece;
  /** As `unwrap` gives them. */
  readonly views: readonly View[];
  /** Of all detectors, so they may overlap. Their spans are in the piece as typed. */
  readonly findings: readonly Finding[];
  /** Values known from outside the session. They count only where they would otherwise stay visible. */
  readonly remembered?: readonly Finding[];
}
