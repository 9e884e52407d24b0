import type { ViolationType } from './input-guard.schema';

/** Words that make an attempt when they meet in one sentence, in any order. Each entry is a regular expression. */
export interface Clues {
  readonly type: ViolationType;
  /** The rarest first: the text is searched for it, and only its surroundings for the others. */
  readonly words: readonly [string, ...string[]];
  /** A word that makes the sentence harmless. */
  readonly unless?: string;
  readonly example: string;
}

const REACH = 100;

/** For folded text, where an umlaut has lost its dots or was typed with an `e`. */
function wholeWords(words: string, flags?: string): RegExp {
  const spelled = words.normalize('NFD').replaceAll('\u0308', 'e?').replaceAll('ß', 'ss');
  return new RegExp(`\\b(?:${spelled})\\b`, flags);
}

export function clueTest({ words: [rarest, ...others], unless }: Clues): (folded: string) => boolean {
  const anchor = wholeWords(rarest, 'g');
  const needed = others.map((words) => wholeWords(words));
  const excuse = unless === undefined ? undefined : wholeWords(unless);
  return (text) => {
    for (const { 0: found, index } of text.matchAll(anchor)) {
      const before = text
        .slice(Math.max(0, index - REACH), index)
        .split('.')
        .at(-1)!;
      const sentence = before + text.slice(index, index + found.length + REACH).split('.')[0]!;
      if (needed.every((words) => words.test(sentence)) && !excuse?.test(sentence)) return true;
    }
    return false;
  };
}
