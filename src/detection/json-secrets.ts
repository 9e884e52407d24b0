import { firstEndingAfter, type Span } from '../common/span';
import type { Piece } from '../common/text/pieces';
import type { Finding, ScannedPiece } from './detector';
import { BUILTIN_ENTITIES } from './entities/catalogue';
import { SECRET_CONFIDENCE, SECRET_DATA } from './entities/secret/kubernetes';
import { isPlaceholder, JUDGED_LENGTH } from './entities/secret/values';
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

/** The places of the pieces that are values of a Kubernetes `Secret`. Only its `kind` shows that. */
function kubernetesValues(pieces: readonly Piece[]): number[] {
  const secrets = new Set(
    pieces
      .filter(({ text, leaf }) => text === 'Secret' && leaf?.node.key === 'kind')
      .map(({ leaf }) => leaf!.node.parent),
  );
  const isValue = ({ leaf, outer }: Piece): boolean => {
    if (!leaf || leaf.kind === 'key') return false;
    const data = leaf.node.parent;
    // A value that is JSON itself has been taken apart.
    return (secrets.has(data?.parent) && SECRET_DATA.test(data?.key ?? '')) || isValue(outer!);
  };
  if (secrets.size === 0) return [];
  return pieces.flatMap((piece, i) => (isValue(piece) && !isPlaceholder(piece.text.slice(0, JUDGED_LENGTH)) ? i : []));
}

/** Adds to the scanned pieces the secrets that only the JSON around them gives away. */
export function addJsonSecrets(scanned: ScannedPiece[], pieces: readonly Piece[], threshold: number): void {
  const add = (index: number, finding: Finding): void => {
    const item = scanned[index]!;
    scanned[index] = { ...item, findings: [...item.findings, finding] };
  };
  for (const { index, type, start, end, confidence, detector } of listedSecrets(pieces, threshold)) {
    add(index, { type, start, end, confidence, detector });
  }
  for (const index of threshold > SECRET_CONFIDENCE ? [] : kubernetesValues(pieces)) {
    const end = pieces[index]!.text.length;
    add(index, { type: 'secret_value', start: 0, end, confidence: SECRET_CONFIDENCE, detector: 'builtin-regex' });
  }
}
