import type { Span } from '../../common';
import { DetectorFault } from '../detector';

/** How an identification endpoint is asked, and how it answers. */
export interface Contract {
  readonly method: string;
  request(texts: readonly string[], id: string): unknown;
  /** The findings of each text, not yet checked. Undefined if the reply does not tell the texts apart. */
  lists(reply: unknown, count: number): unknown[] | undefined;
  /** Whether each find must quote its text. */
  readonly quotes: boolean;
}

export const fieldOf = (data: unknown, key: string): unknown =>
  typeof data === 'object' && data !== null ? Reflect.get(data, key) : undefined;

export const offContract = (): DetectorFault => new DetectorFault('got a reply that does not follow its contract');

function asList(data: unknown): unknown[] {
  if (!Array.isArray(data)) throw offContract();
  return data;
}

export const CONTRACTS: Readonly<Record<'spans' | 'protecto', Contract>> = {
  spans: {
    method: 'POST',
    request: (texts, type) => ({ texts, type }),
    lists(reply, count) {
      const results = asList(fieldOf(reply, 'results'));
      if (results.length !== count) throw offContract();
      return results;
    },
    quotes: false,
  },
  // Protecto has documented two requests and three replies. This request is both, and each reply is understood.
  protecto: {
    method: 'PUT',
    request: (texts, id) => ({ data: { input_texts: texts }, input_texts: texts, tag_type: id }),
    lists(reply, count) {
      if (Array.isArray(reply)) return count === 1 ? [reply.flat()] : undefined;
      const data = fieldOf(reply, 'data');
      const lists = Array.isArray(data)
        ? asList(data)
        : asList(fieldOf(data, 'input_texts')).map((each) => fieldOf(each, 'pii_identification'));
      if (lists.length === count) return lists;
      return count === 1 ? [lists.flat()] : undefined;
    },
    quotes: true,
  },
};

/** The UTF-16 offset of each code point, and of the end. */
function offsetsOf(text: string): number[] {
  const offsets = [0];
  for (const character of text) offsets.push(offsets.at(-1)! + character.length);
  return offsets;
}

/** Checks an endpoint's finds against the text, and turns their code points into UTF-16 units. */
export function checkedSpans(finds: unknown, text: string, mustQuote: boolean): Span[] {
  const list = asList(finds);
  const offsets = list.length > 0 && /[\ud800-\udbff]/.test(text) ? offsetsOf(text) : undefined;
  return list.map((find) => {
    const [start, end, quoted] = ['start', 'end', 'text'].map((key) => fieldOf(find, key));
    if (!Number.isInteger(start) || !Number.isInteger(end)) throw offContract();
    if (mustQuote && typeof quoted !== 'string') throw offContract();
    const given = { start: start as number, end: end as number };
    const readings = [offsets ? { start: offsets[given.start] ?? -1, end: offsets[given.end] ?? -1 } : given];
    // A quote shows whether the endpoint counted UTF-16 units instead.
    if (mustQuote) readings.push(given);
    const span = readings
      .filter((each) => each.start >= 0 && each.start < each.end && each.end <= text.length)
      .find((each) => typeof quoted !== 'string' || text.slice(each.start, each.end) === quoted);
    if (!span) throw new DetectorFault('got a span that does not fit the text');
    return span;
  });
}
