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
