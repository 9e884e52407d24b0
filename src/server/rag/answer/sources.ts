import { findTokens } from '../../../engine/tokens/find-tokens';
import type { FoundChunk } from '../rag.schema';

const SEPARATOR = '\n\n';

const labelOf = (index: number): string => `${index === 0 ? '' : SEPARATOR}[${index + 1}] `;

/** One string for a prompt. Document ids stay out of it, as they are never scanned. */
export const numberedSources = (chunks: readonly FoundChunk[]): string =>
  chunks.map((chunk, i) => labelOf(i) + chunk.safe_text).join('');

/** In a model's tokens. Every model splits text its own way, so this is an estimate that errs high for prose. */
function costOf(character: string): number {
  if (character > '\x7f') return character.length;
  return /[a-z ]/i.test(character) ? 0.25 : 0.5;
}

/** How much of a text, in UTF-16 units, a budget pays for, and what is left of the budget. */
function spend(text: string, budget: number): { length: number; left: number } {
  let [length, left] = [0, budget];
  for (const character of text) {
    const cost = costOf(character);
    if (cost > left) break;
    left -= cost;
    length += character.length;
  }
  return { length, left };
}

/** At most `length` units: up to a space if there is one, and never into a token. */
function beginningOf(text: string, length: number): string {
  const space = text.slice(0, length + 1).search(/\s\S*$/);
  const end = space > length / 2 ? space : length;
  const cutToken = findTokens(text).find((token) => token.start < end && end < token.end);
  return text.slice(0, cutToken?.start ?? end).trimEnd();
}

/** The first chunks whose `numberedSources` fit. Only the best one is ever shortened, if it does not fit alone. */
export function withinBudget(chunks: readonly FoundChunk[], maxTokens: number): FoundChunk[] {
  const kept: FoundChunk[] = [];
  let budget = maxTokens;
  for (const chunk of chunks) {
    const label = labelOf(kept.length);
    const { length, left } = spend(label + chunk.safe_text, budget);
    if (length < label.length + chunk.safe_text.length) {
      const beginning = kept.length === 0 ? beginningOf(chunk.safe_text, Math.max(0, length - label.length)) : '';
      return beginning === '' ? kept : [{ ...chunk, safe_text: beginning }];
    }
    kept.push(chunk);
    budget = left;
  }
  return kept;
}

const CITATION = /[[【]\^?(?:sources? ?)?(\d{1,3}(?: ?[,;–-] ?\d{1,3}){0,99})[\]】]/gi;
const NUMBER_OR_RANGE = /(\d+)(?: ?[–-] ?(\d+))?/g;

/** The chunks that a reply cites, as in `[2]`, `[1, 3]` or `[1-3]`, in the sources' order. All, if it cites none. */
export function citedBy(reply: string, chunks: readonly FoundChunk[]): readonly FoundChunk[] {
  const cited = new Set<number>();
  for (const [, list] of reply.matchAll(CITATION)) {
    for (const [, first, last = first] of list!.matchAll(NUMBER_OR_RANGE)) {
      // A range past the last source is something else, such as a span of pages.
      if (Number(last) > chunks.length) continue;
      for (let number = Number(first); number <= Number(last); number++) cited.add(number);
    }
  }
  const named = chunks.filter((_, i) => cited.has(i + 1));
  return named.length > 0 ? named : chunks;
}
