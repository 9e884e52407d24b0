import type { Finding } from '../detector';
import { verdictOf, type Label, type Verdict } from './labels';
import { windowsOf, wordsOf, type Word } from './words';

export const ONNX_NER = 'onnx-ner';

export interface TokenClassifier {
  readonly labels: readonly Label[];
  readonly windowTokens: number;
  readonly encode: (word: string) => number[];
  /** Gives one score for each label of each token. */
  readonly classify: (ids: number[]) => Promise<Float32Array>;
}

/** Every word has some chance of being a name, so a threshold of 0 would take the whole text. */
const LEAST_CONFIDENCE = 0.05;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
const LINE_OR_CELL_END = /[\n\r\t]/;

type JudgedWord = Word & Verdict;

async function* judgeWords(model: TokenClassifier, text: string): AsyncGenerator<JudgedWord> {
  const width = model.labels.length;
  for (const { words, from, to } of windowsOf(wordsOf(text, model.encode), model.windowTokens)) {
    const logits = await model.classify(words.flatMap(({ ids }) => ids));
    let row = 0;
    for (const [i, word] of words.slice(0, to).entries()) {
      if (i >= from) yield { ...word, ...verdictOf(logits.subarray(row * width, (row + 1) * width), model.labels) };
      row += word.ids.length;
    }
  }
}

/** A new name needs a space before it, so that "Jean-Luc" stays whole. */
function continues(text: string, last: JudgedWord, word: JudgedWord): boolean {
  const gap = text.slice(last.end, word.start);
  return word.type === last.type && !(word.begins && gap !== '') && !LINE_OR_CELL_END.test(gap);
}

export async function findNames(model: TokenClassifier, text: string, threshold: number): Promise<Finding[]> {
  if (!/\p{L}/u.test(text)) return [];
  const runs: JudgedWord[][] = [[]];
  for await (const word of judgeWords(model, text)) {
    const isName = word.confidence >= Math.max(threshold, LEAST_CONFIDENCE);
    const last = runs.at(-1)!.at(-1);
    if (last && !(isName && continues(text, last, word))) runs.push([]);
    if (isName) runs.at(-1)!.push(word);
  }
  return runs.flatMap((run) => {
    const words = run.filter(({ start, end }) => LETTER_OR_DIGIT.test(text.slice(start, end)));
    if (words.length === 0) return [];
    const confidence = words.reduce((sum, word) => sum + word.confidence, 0) / words.length;
    return { type: words[0]!.type, start: words[0]!.start, end: words.at(-1)!.end, confidence, detector: ONNX_NER };
  });
}
