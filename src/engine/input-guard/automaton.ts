/** A letter that may come next, or the end of a pattern. */
type Step<T> =
  | { readonly id: number; readonly letter: string; readonly next: readonly Step<T>[] }
  | { readonly id: number; readonly letter?: undefined; readonly match: T };

/** Gives the steps that a part of a pattern begins with, if `next` is what follows it. */
type Part<T> = (next: readonly Step<T>[]) => readonly Step<T>[];

/** All the places in all the patterns that the letters so far lead to. */
export interface State<T> {
  readonly steps: readonly Step<T>[];
  readonly matches: readonly T[];
  /** By letter, once it has been met. `null` is a dead end. */
  readonly after: (State<T> | null | undefined)[];
}

const FIRST_LETTER = 'a'.charCodeAt(0);
const REPEAT = /\?|\{(\d),(\d)\}/y;

/**
 * Matches many patterns at once, a letter at a time. A pattern has the letters `a` to `z`, groups, `|`, `?` and `{m,n}`,
 * so every match is short. As regular expressions that allow for spacing, the same patterns take seconds to compile.
 */
export class Automaton<T> {
  readonly start: State<T>;
  private readonly states = new Map<string, State<T>>();
  private stepCount = 0;

  constructor(patterns: readonly (readonly [pattern: string, match: T])[]) {
    this.start = this.stateOf(
      patterns.flatMap(([pattern, match]) => this.parse(pattern)([{ id: this.stepCount++, match }])),
    );
  }

  next(state: State<T>, code: number): State<T> | null {
    const known = state.after[code - FIRST_LETTER];
    if (known !== undefined) return known;
    const letter = String.fromCharCode(code);
    const steps = state.steps.flatMap((step) => (step.letter === letter ? step.next : []));
    return (state.after[code - FIRST_LETTER] = steps.length > 0 ? this.stateOf(steps) : null);
  }

  private stateOf(reached: readonly Step<T>[]): State<T> {
    const steps = [...new Set(reached)].sort((a, b) => a.id - b.id);
    const key = steps.map(({ id }) => id).join();
    if (!this.states.has(key)) {
      const matches = steps.flatMap((step) => (step.letter === undefined ? [step.match] : []));
      this.states.set(key, { steps, matches, after: [] });
    }
    return this.states.get(key)!;
  }

  private parse(pattern: string): Part<T> {
    let at = 0;
    const repeated = (part: Part<T>): Part<T> => {
      REPEAT.lastIndex = at;
      const [written, least = 0, most = 1] = REPEAT.exec(pattern) ?? [];
      if (written === undefined) return part;
      at += written.length;
      return (next) => {
        let steps = next;
        for (let count = Number(most); count > 0; count--)
          steps = count > Number(least) ? [...part(steps), ...next] : part(steps);
        return steps;
      };
    };
    const group = (): Part<T> => {
      const choices: Part<T>[][] = [[]];
      for (let sign = pattern[at++]; sign !== undefined && sign !== ')'; sign = pattern[at++]) {
        const letter = sign;
        if (sign === '|') choices.push([]);
        else if (sign === '(') choices.at(-1)!.push(repeated(group()));
        else if (sign >= 'a' && sign <= 'z')
          choices.at(-1)!.push(repeated((next) => [{ id: this.stepCount++, letter, next }]));
        else throw new Error(`A pattern has a stray ${sign} at ${at}: ${pattern}`);
      }
      return (next) => choices.flatMap((parts) => parts.reduceRight((steps, part) => part(steps), next));
    };
    return group();
  }
}
