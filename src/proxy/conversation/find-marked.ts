import { fitted } from '../../detection/detection';
import type { Finding } from '../../detection/detector';
import { contextAgrees, isOrdinary } from '../../detection/repeats/context-agrees';
import { REPEAT } from '../../detection/repeats/find-repeats';
import type { EntityType } from '../../entities/entity-type';
import type { TypeRegistry } from '../../entities/type-registry';
import { normalise, type NormalisedText } from '../../text/normalise';
import type { Piece } from '../../text/pieces';
import type { Span } from '../../text/span';
import { hashWords } from '../../text/words';
import { MAX_WORDS, neighbourKeys, SIGNS, spellingKey, startKey, valueKey, type Mark } from './value-marks';

/** Gives the notes that exist. */
export type MarkLookup = (keys: readonly string[]) => Promise<ReadonlyMap<string, string>>;

export interface Searched {
  readonly piece: Piece;
  readonly byModel: boolean;
}

/** A restored value in a request. */
export interface Remembered extends Finding {
  readonly piece: Piece;
  /** Of its mark, the same wherever the value stands. */
  readonly key: string;
}

interface Text extends Searched {
  readonly normalised: NormalisedText;
  /** As `hashWords` gives them. */
  readonly words: readonly number[];
}

/** A stretch of a text that may be a value, or the start of one. */
interface Candidate extends Span {
  readonly text: Text;
  /** Its place in `words`. */
  readonly first: number;
  readonly wordCount: number;
}

const RUN_OF_SIGNS = new RegExp(String.raw`[^\p{L}\p{N}\p{M}]{${SIGNS},}`, 'gu');
/** A PIN is hidden with no word that says so. A year or a round number is too common for that. */
const CODE = /^(?!19|20|\d\d00)\d{4}$/;

const writtenAt = ({ text, start, end }: Pick<Candidate, 'text' | 'start' | 'end'>): string =>
  text.normalised.text.slice(start, end);

function grown({ text, start, first }: Candidate, wordCount: number): Candidate[] {
  const end = text.words[first + 3 * wordCount - 2];
  return end === undefined ? [] : [{ text, start, end, first, wordCount }];
}

function* runsOfSigns(text: Text): Generator<Candidate> {
  for (const { 0: run, index } of text.normalised.text.matchAll(RUN_OF_SIGNS)) {
    for (let start = index; start + SIGNS <= index + run.length; start++) {
      const sign = run[start - index]!;
      if (sign.trim() !== '') yield { text, start, end: start + SIGNS, first: 0, wordCount: 0 };
    }
  }
}

/** Each round asks only about what goes on from the last one's hits, so a text with no value takes one. */
async function candidatesIn(texts: readonly Text[], lookUp: MarkLookup): Promise<[Candidate, string][]> {
  const ask = (keys: readonly string[]): ReturnType<MarkLookup> => lookUp([...new Set(keys)]);
  const distinct = new Set<string>();
  const eachWord = (visit: (word: string, text: Text, first: number) => void): void => {
    for (const text of texts) {
      const { words, normalised } = text;
      for (let i = 0; i < words.length; i += 3) visit(normalised.text.slice(words[i], words[i + 1]), text, i);
    }
  };
  eachWord((word) => distinct.add(word));
  const starts = await ask([...distinct].map(startKey));
  const opening = new Set([...distinct].filter((word) => starts.has(startKey(word))));
  const singles: Candidate[] = [];
  if (opening.size > 0) {
    eachWord((word, text, first) => {
      if (opening.has(word))
        singles.push({ text, start: text.words[first]!, end: text.words[first + 1]!, first, wordCount: 1 });
    });
  }

  const pairs = singles.flatMap((single) => grown(single, 2));
  const pairStarts = await ask(pairs.map((pair) => startKey(writtenAt(pair))));
  const longer = pairs
    .filter((pair) => pairStarts.has(startKey(writtenAt(pair))))
    .flatMap((pair) => Array.from({ length: MAX_WORDS - 1 }, (_, i) => grown(pair, i + 2)).flat());

  const candidates = singles.concat(
    longer,
    texts.flatMap((text) => [...runsOfSigns(text)]),
  );
  const keys = candidates.map((candidate) => valueKey(writtenAt(candidate)));
  const marks = await ask(keys);
  return candidates.flatMap((candidate, i) => (marks.has(keys[i]!) ? [[candidate, marks.get(keys[i]!)!]] : []));
}

/** None if the place is enough. Else a common word or a short number, which is the value if one of the keys is noted. */
function doubtsOf({ text, wordCount }: Candidate, span: Span, type: EntityType): string[] | undefined {
  const whole = text.normalised.text;
  const written = whole.slice(span.start, span.end);
  if (contextAgrees(whole, span, { text: written, type, words: wordCount })) return undefined;
  if (!isOrdinary(written)) return [];
  if (type.level === 1 && CODE.test(written)) return undefined;
  const beside = neighbourKeys(whole.slice(0, span.start), written, whole.slice(span.end));
  return text.byModel ? [...beside, spellingKey(written)] : beside;
}

/** Finds the noted values in some pieces, as whole words and in any letter case. */
export async function findMarked(
  searched: readonly Searched[],
  types: TypeRegistry,
  lookUp: MarkLookup,
): Promise<Remembered[]> {
  const texts = searched.map((each): Text => {
    const normalised = normalise(each.piece.text);
    return { ...each, normalised, words: hashWords(normalised.text) };
  });
  const hits = (await candidatesIn(texts, lookUp)).flatMap(([candidate, note]) => {
    const [name, lead, trail] = JSON.parse(note) as Mark;
    const { piece, normalised } = candidate.text;
    const type = types.get(name);
    const hasTrail = normalised.text.startsWith(trail, candidate.end);
    if (!type || (candidate.wordCount === 0 && !hasTrail)) return [];
    const start = candidate.start - (normalised.text.endsWith(lead, candidate.start) ? lead.length : 0);
    const span = { start, end: candidate.end + (hasTrail ? trail.length : 0) };
    const finding = fitted(piece, { ...REPEAT, type: name, ...normalised.toSource(span) });
    const remembered = { ...finding, piece, key: valueKey(writtenAt(candidate)) };
    return [{ remembered, doubts: doubtsOf(candidate, span, type) }];
  });
  const noted = await lookUp([...new Set(hits.flatMap(({ doubts }) => doubts ?? []))]);
  return hits.filter(({ doubts }) => doubts?.some((key) => noted.has(key)) ?? true).map(({ remembered }) => remembered);
}

export function groupByPiece(values: readonly Remembered[]): Map<Piece, Remembered[]> {
  const groups = new Map<Piece, Remembered[]>();
  for (const value of values) if (!groups.get(value.piece)?.push(value)) groups.set(value.piece, [value]);
  return groups;
}
