import { firstEndingAfter, type Span } from '../common/span';
import type { Piece } from '../common/text/pieces';
import type { Finding, ScannedPiece } from './detector';
import { BUILTIN_ENTITIES } from './entities/catalogue';
import { createPatternScan, type PatternScan } from './patterns';

/** A header, a body and a footer: the fewest lines of a PEM key. */
const SHORTEST_LIST = 3;

/** One item's share of a secret. */
export interface Share extends Finding {
  /** The item's place among the pieces. */
  readonly index: number;
  /** All of the secret. */
  readonly whole: string;
}

let scan: PatternScan | undefined;

const listOf = (piece: Piece | undefined): unknown =>
  typeof piece?.leaf?.node.step === 'number' && piece.leaf.node.parent;

/** The items as one text, in the form that the rules know: bytes in brackets, and words or lines one below the other. */
function joined(items: readonly Piece[]): { text: string; places: Span[] } {
  const joint = items[0]!.leaf!.kind === 'number' ? ',' : '\n';
  let end = 0;
  const places = items.map(({ text }) => ({ start: end + 1, end: (end += 1 + text.length) }));
  return { text: `[${items.map(({ text }) => text).join(joint)}]`, places };
}

function sharesIn(items: readonly Piece[], firstIndex: number, threshold: number): Share[] {
  const { text, places } = joined(items);
  scan ??= createPatternScan(BUILTIN_ENTITIES.filter(({ listItem }) => listItem));
  return scan(text, { language: 'en', threshold, key: items[0]!.key }).flatMap((secret) => {
    const whole = text.slice(secret.start, secret.end);
    const shares: Share[] = [];
    for (let i = firstEndingAfter(places, secret.start); (places[i]?.start ?? Infinity) < secret.end; i++) {
      const place = places[i]!;
      const start = Math.max(secret.start, place.start) - place.start;
      const end = Math.min(secret.end, place.end) - place.start;
      if (start < end) shares.push({ ...secret, start, end, index: firstIndex + i, whole });
    }
    return shares.length < SHORTEST_LIST ? [] : shares;
  });
}

/** A key as a JSON list of bytes or lines, or a recovery phrase as a list of words, shows in no single item. */
export function listedSecrets(pieces: readonly Piece[], threshold: number): Share[] {
  const shares: Share[] = [];
  for (let first = 0, end = 1; first < pieces.length; first = end++) {
    const list = listOf(pieces[first]);
    while (list && listOf(pieces[end]) === list) end++;
    if (end - first < SHORTEST_LIST) continue;
    for (const share of sharesIn(pieces.slice(first, end), first, threshold)) shares.push(share);
  }
  return shares;
}

/** Adds to each of the scanned pieces its share of a listed secret. */
export function addListedSecrets(scanned: ScannedPiece[], pieces: readonly Piece[], threshold: number): void {
  for (const { index, type, start, end, confidence, detector } of listedSecrets(pieces, threshold)) {
    const item = scanned[index]!;
    scanned[index] = { ...item, findings: [...item.findings, { type, start, end, confidence, detector }] };
  }
}
