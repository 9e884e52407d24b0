import type { Span } from '../../../common';
import { normalise, type NormalisedText } from '../../../common/text/normalise';
import type { Piece } from '../../../common/text/pieces';
import { hashWords } from '../../../common/text/words';
import { fitted } from '../../../detection/detection';
import type { Finding } from '../../../detection/detector';
import type { EntityType } from '../../../detection/entities/entity-type';
import type { TypeRegistry } from '../../../detection/entities/type-registry';
import { contextAgrees, isOrdinary } from '../../../detection/repeats/context-agrees';
import { REPEAT } from '../../../detection/repeats/find-repeats';
import { MAX_WORDS, neighbourKeys, SIGNS, spellingKey, startKey, valueKey, type Mark } from './value-marks';

type Notes = ReadonlyMap<string, string>;

/** Gives the notes that exist. */
export type MarkLookup = (keys: readonly string[]) => Promise<Notes>;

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

function stretchOf(text: Text, first: number, wordCount: number): Candidate | undefined {
  const end = text.words[first + 3 * wordCount - 2];
  return end === undefined ? undefined : { text, start: text.words[first]!, end, first, wordCount };
}

function* runsOfSigns(text: Text): Generator<Candidate> {
  for (const { 0: run, index } of text.normalised.text.matchAll(RUN_OF_SIGNS)) {
    for (let start = index; start + SIGNS <= index + run.length; start++) {
      const sign = run[start - index]!;
      if (sign.trim() !== '') yield { text, start, end: start + SIGNS, first: 0, wordCount: 0 };
    }
  }
}

/** The stretches of `from` to `to` words whose first word, and then first two words, are among the `starts`. */
function* stretchesIn(texts: readonly Text[], from: number, to: number, starts: Notes[]): Generator<Candidate> {
  for (const text of texts) {
    for (let first = 0; first < text.words.length; first += 3) {
      for (let wordCount = 1, stretch; wordCount <= to && (stretch = stretchOf(text, first, wordCount)); wordCount++) {
        if (starts[wordCount - 1]?.has(writtenAt(stretch)) === false) break;
        if (wordCount >= from) yield stretch;
      }
    }
  }
}

/** Each text is asked about once, however often it stands there. */
async function notesOn(
  candidates: Iterable<Candidate>,
  keyOf: (written: string) => string,
  lookUp: MarkLookup,
): Promise<Notes> {
  const keys = new Map<string, string>();
  for (const candidate of candidates) {
    const written = writtenAt(candidate);
    if (!keys.has(written)) keys.set(written, keyOf(written));
  }
  const notes = await lookUp([...new Set(keys.values())]);
  return new Map([...keys].flatMap(([written, key]) => (notes.has(key) ? [[written, notes.get(key)!]] : [])));
}

/** Each round asks only about what goes on from the last one's hits, so most words are asked about once. */
async function candidatesIn(texts: readonly Text[], lookUp: MarkLookup): Promise<[Candidate, string][]> {
  const starts: Notes[] = [];
  for (const length of [1, 2]) starts.push(await notesOn(stretchesIn(texts, length, length, starts), startKey, lookUp));
  function* candidates(): Generator<Candidate> {
    yield* stretchesIn(texts, 1, MAX_WORDS, starts);
    for (const text of texts) yield* runsOfSigns(text);
  }
  const marks = await notesOn(candidates(), valueKey, lookUp);
  const marked: [Candidate, string][] = [];
  for (const candidate of marks.size > 0 ? candidates() : []) {
    const mark = marks.get(writtenAt(candidate));
    if (mark !== undefined) marked.push([candidate, mark]);
  }
  return marked;
}

/** Undefined if it is surely the value. A common word or a short number is the value if one of these keys is noted. */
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
