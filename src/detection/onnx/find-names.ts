import type { Finding } from '../detector';
import { windowsOf, wordsOf, type Word } from './words';

export interface Label {
  /** Absent for "outside", and for kinds that are not names. */
  readonly type?: string;
  readonly begins: boolean;
}

const KINDS: Readonly<Record<string, RegExp>> = {
  person: /^(?:per|pers|person|name|(?:first|last|given|middle|sur)_?name)$/i,
  company: /^(?:org|organi[sz]ation|company(?:_?name)?|corporation)$/i,
  location: /^(?:loc|location|gpe|city|state|country)$/i,
};

/** Reads a model's `id2label`, in any of the usual schemes: `B-PER`, `S_ORG`, or a bare `LOCATION`. */
export function readLabels(id2label: Readonly<Record<string, string>> = {}): Label[] {
  const labels = Object.keys(id2label).map((_, id) => {
    const [, position = 'I', kind = ''] = /^(?:([BIESLU])[-_])?(.*)$/i.exec(id2label[id] ?? '') ?? [];
    return { type: Object.keys(KINDS).find((type) => KINDS[type]!.test(kind)), begins: /[BSU]/i.test(position) };
  });
  if (labels.some(({ type }) => type)) return labels;
  throw new Error('id2label in config.json has no label for people, companies or places, such as B-PER.');
}

export interface Verdict {
  readonly type: string;
  /** The probability that the word is in a name of any type, since doubt over the type is no reason to let it through. */
  readonly confidence: number;
  readonly begins: boolean;
}

export function verdictOf(logits: Float32Array, labels: readonly Label[]): Verdict {
  const highest = Math.max(...logits);
  const weights = logits.map((logit) => Math.exp(logit - highest));
  const weightOf = (wanted: (label: Label) => boolean): number =>
    labels.reduce((sum, label, i) => (wanted(label) ? sum + weights[i]! : sum), 0);
  const confidence = weightOf(({ type }) => type !== undefined) / weightOf(() => true);
  if (Number.isNaN(confidence)) throw new Error('The model gave scores that are not numbers.');
  const [type, weight] = Object.keys(KINDS)
    .map((kind) => [kind, weightOf((label) => label.type === kind)] as const)
    .reduce((best, next) => (next[1] > best[1] ? next : best));
  return { type, confidence, begins: weightOf((label) => label.type === type && label.begins) > weight / 2 };
}

export const ONNX_NER = 'onnx-ner';

export interface TokenClassifier {
  readonly labels: readonly Label[];
  readonly windowTokens: number;
  readonly encode: (word: string) => number[];
  /** Gives one score for each label of each token. */
  readonly classify: (ids: number[]) => Promise<Float32Array>;
}

/** Every word has some probability of being a name, so a threshold of 0 would take the whole text. */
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
