import { byPosition, firstEndingAfter, type Span } from '../../common/span';
import type { EntityType } from '../entities/entity-type';

/** One rule's reading of some characters. */
export interface Reading extends Span {
  readonly entity: EntityType;
  readonly confidence: number;
  /** The rule's place in the catalogue, which breaks ties. */
  readonly rule: number;
  impersonal: boolean;
}

/** Paths and queries are full of numbers, so inside a container a reading must be this sure. */
const SURE_IN_CONTAINER = 0.7;

const bestFirst = (a: Reading, b: Reading): number =>
  byPosition(a, b) || b.confidence - a.confidence || a.rule - b.rule;

/**
 * Drops each reading that a longer or surer one covers. Readings that overlap in part both stay, and so do those in a
 * container or in mere context (level 3), which a policy may leave visible.
 */
export function settle(readings: Reading[]): Reading[] {
  if (readings.length < 2) return readings;
  const kept: Reading[] = [];
  let coveredTo = 0;
  let container: Reading | undefined;
  let last: Reading | undefined;
  for (const reading of readings.sort(bestFirst)) {
    const { entity, start, end } = reading;
    if (end <= coveredTo) continue;
    if (last && end <= last.end && (entity === last.entity || entity.level === 3)) continue;
    if (container && start < container.end) {
      if (end <= container.end && (reading.confidence < SURE_IN_CONTAINER || entity === container.entity)) continue;
      container.impersonal &&= reading.impersonal;
    }
    if (entity.container) container = reading;
    else if (entity.level < 3) coveredTo = end;
    kept.push((last = reading));
  }
  return kept;
}

const HAS_CONTENT = /[\p{L}\p{N}]/u;

function cellsOf(text: string, start: number, end: number): Span[] {
  const cells: Span[] = [];
  let at = start;
  for (const cell of text.slice(start, Math.max(start, end)).split('\t')) {
    const indent = cell.length - cell.trimStart().length;
    if (HAS_CONTENT.test(cell)) cells.push({ start: at + indent, end: at + cell.trimEnd().length });
    at += cell.length + 1;
  }
  return cells;
}

/** The parts of a span outside tabs, which keep a table's columns apart, and outside the sorted `placeholders`. */
export function cutOut(text: string, span: Span, placeholders: readonly Span[]): Span[] {
  const stretches: Span[] = [];
  let from = span.start;
  for (let i = firstEndingAfter(placeholders, from); i < placeholders.length; i++) {
    const { start, end } = placeholders[i]!;
    if (start >= span.end) break;
    stretches.push({ start: from, end: start });
    from = end;
  }
  if (stretches.length === 0 && !text.slice(from, span.end).includes('\t')) return [span];
  return [...stretches, { start: from, end: span.end }].flatMap(({ start, end }) => cellsOf(text, start, end));
}
