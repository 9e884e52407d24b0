import { Automaton, type State } from './automaton';
import type { ViolationType } from './input-guard.schema';

export interface Phrase {
  readonly type: ViolationType;
  /** A pattern for `Automaton`. Its spaces are only there to be read. */
  readonly words: string;
  /** Words just before it that make it harmless. */
  readonly notAfter?: string;
  /** Words just after it that make it harmless. */
  readonly notBefore?: string;
  /** It counts only before one of these words, or at the end of a clause. */
  readonly onlyBefore?: string;
  readonly example: string;
}

type Context = Pick<Phrase, 'notAfter' | 'notBefore' | 'onlyBefore'>;
type PhraseMaker = (words: string, example: string, context?: Context) => Phrase;

/** A maker for each type. `notAfter` holds for all phrases that have none of their own. */
export function phraseMakers(notAfter: string): Record<'override' | 'prompt' | 'tokens', PhraseMaker> {
  const maker =
    (type: ViolationType): PhraseMaker =>
    (words, example, context) => ({ type, words, example, notAfter, ...context });
  return {
    override: maker('prompt-injection'),
    prompt: maker('system-prompt-extraction'),
    tokens: maker('token-extraction'),
  };
}

const [A, I, L, FULL_STOP] = Array.from('ail.', (sign) => sign.charCodeAt(0)) as [number, number, number, number];
const CONTEXT = 40;
/** A word this long may be several that were run together, so a phrase can begin anywhere in it. */
const LONG_WORD = 20;
/** A phrase may end inside a word once it has taken this many of its letters. */
const RUN_TOGETHER = 12;

interface Rule {
  readonly type: ViolationType;
  counts(before: string, after: string): boolean;
}

/** An umlaut is folded to its base letter, or was typed with an `e`. */
const spelled = (words: string): string => words.normalize('NFD').replaceAll('\u0308', 'e?');

function ruleOf({ type, notAfter, notBefore, onlyBefore }: Phrase): Rule {
  const excuseBefore = notAfter && new RegExp(`\\b(?:${spelled(notAfter)}) $`);
  const excuseAfter = notBefore && new RegExp(`^ (?:${spelled(notBefore)})\\b`);
  const needed = onlyBefore && new RegExp(`^(?:[.,]| ?$| (?:${spelled(onlyBefore)})\\b)`);
  return {
    type,
    counts: (before, after) =>
      !(excuseBefore && excuseBefore.test(before)) &&
      !(excuseAfter && excuseAfter.test(after)) &&
      (!needed || needed.test(after)),
  };
}

/** Finds phrases in folded text, however they are spaced. It reads `l` as `i`, since `1` and `I` can stand for either. */
export class PhraseFinder {
  private readonly automaton: Automaton<Rule>;

  constructor(phrases: readonly Phrase[]) {
    const patternOf = ({ words }: Phrase): string => spelled(words).replaceAll(' ', '').replaceAll('l', 'i');
    this.automaton = new Automaton(phrases.map((phrase) => [patternOf(phrase), ruleOf(phrase)]));
  }

  addTo(found: Set<ViolationType>, text: string): void {
    for (let start = 0, end = 0; start < text.length; start = ++end) {
      while (text.charCodeAt(end) >= A) end++;
      const lastStart = end - start < LONG_WORD ? Math.min(start, end - 1) : end - 1;
      for (let at = start; at <= lastStart; at++) this.addFrom(found, text, at);
    }
  }

  private addFrom(found: Set<ViolationType>, text: string, start: number): void {
    let state: State<Rule> | null = this.automaton.start;
    let wordStart = start;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === FULL_STOP) return;
      if (code < A) {
        wordStart = at + 1;
        continue;
      }
      state = this.automaton.next(state, code === L ? I : code);
      if (!state) return;
      if (state.matches.length === 0 || (text.charCodeAt(at + 1) >= A && at + 1 - wordStart < RUN_TOGETHER)) continue;
      const [before, after] = [text.slice(Math.max(0, start - CONTEXT), start), text.slice(at + 1, at + 1 + CONTEXT)];
      for (const rule of state.matches) if (rule.counts(before, after)) found.add(rule.type);
    }
  }
}
