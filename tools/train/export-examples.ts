import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beginTag, NAME_TYPES, OTHER_THING, OUTSIDE } from '../../src/detection/names/tagger/crf';
import {
  FEATURE_ROWS,
  FEATURES_PER_TOKEN,
  vocabularyIndex,
  vocabularyKey,
  writeFeatures,
} from '../../src/detection/names/tagger/features';
import { SIZE } from '../../src/detection/names/tagger/model-file';
import { trimName } from '../../src/detection/names/tagger/read-names';
import { tokenise } from '../../src/detection/names/tagger/tokenise';
import { canBeInName, Joint, Kind, Tokens } from '../../src/detection/names/tagger/tokens';
import { textOf, type Passage } from './text/passage';

/** The sorted keys of the vocabulary, and for each the line of vocabulary.txt that it stands for. */
export interface Vocabulary {
  readonly keys: Uint32Array;
  readonly lines: readonly number[];
}

const PADDING = [0, 0, 0];
const TOKENS_IN_A_WRITE = 1 << 18;

export function readVocabulary(work: string): Vocabulary {
  const lineOf = new Map<number, number>();
  for (const [line, word] of readFileSync(join(work, 'vocabulary.txt'), 'utf8').split('\n').entries()) {
    // Of two words with one key, the more common stays.
    if (!lineOf.has(vocabularyKey(word))) lineOf.set(vocabularyKey(word), line);
  }
  const keys = Uint32Array.from(lineOf.keys()).sort();
  return { keys, lines: Array.from(keys, (key) => lineOf.get(key)!) };
}

/** The tag of each token. Titles and punctuation at the edges of a name, which corpora treat differently, are left out. */
export function tagsOf({ pieces }: Passage, text: string, tokens: Tokens): Uint8Array {
  const tags = new Uint8Array(tokens.count).fill(OUTSIDE);
  let end = 0;
  let next = 0;
  for (const { text: piece, label } of pieces) {
    const from = next;
    end += piece.length;
    while (next < tokens.count && tokens.start[next]! < end) next++;
    if (!label) continue;
    const name = label === 'other' ? { from, to: next } : trimName(text, tokens, from, next, label);
    for (let i = name.from; i < name.to; i++) {
      if (!canBeInName(tokens.kind[i]!)) continue;
      const goesOn = i > name.from && tags[i - 1] !== OUTSIDE;
      tags[i] = label === 'other' ? OTHER_THING : beginTag(NAME_TYPES.indexOf(label)) + Number(goesOn);
    }
  }
  return tags;
}

/** Numbers the distinct tokens, and keeps for each its vocabulary line, whether it can be in a name, and its features. */
class DistinctTokens {
  readonly columns: number[] = [];
  private readonly ids = new Map<string, number>();
  private readonly features = new Int32Array(FEATURES_PER_TOKEN);

  constructor(private readonly vocabulary: Vocabulary) {
    this.idOf(Kind.Edge, Joint.Space, 0, '');
  }

  idOf(kind: number, joint: number, detail: number, word: string): number {
    const key = kind === Kind.Word ? String(joint) + word : ` ${kind} ${joint} ${detail}`;
    const id = this.ids.get(key);
    if (id !== undefined) return id;
    writeFeatures(this.features, kind, joint, detail, word);
    const index = kind === Kind.Word ? vocabularyIndex(this.vocabulary.keys, word) : -1;
    this.columns.push(this.vocabulary.lines[index] ?? -1, Number(canBeInName(kind)), ...this.features);
    return this.ids.set(key, this.ids.size).size - 1;
  }
}

/** Writes passages as the numbers that network/examples.py reads, by the run time's own tokeniser and features. */
export function exportExamples(passages: Iterable<Passage>, vocabulary: Vocabulary, work: string): void {
  const distinct = new DistinctTokens(vocabulary);
  const tokens = new Tokens(2048);
  const file = openSync(join(work, 'tokens.i32'), 'w');
  let pending = [...PADDING];
  for (const passage of passages) {
    const text = textOf(passage.pieces);
    tokenise(text, 0, tokens);
    tagsOf(passage, text, tokens).forEach((tag, i) => {
      const word = text.slice(tokens.start[i], tokens.end[i]);
      pending.push(distinct.idOf(tokens.kind[i]!, tokens.joint[i]!, tokens.detail[i]!, word) * SIZE.tags + tag);
    });
    pending.push(...PADDING);
    if (pending.length < TOKENS_IN_A_WRITE) continue;
    writeFileSync(file, Int32Array.from(pending));
    pending = [];
  }
  writeFileSync(file, Int32Array.from(pending));
  closeSync(file);
  writeFileSync(join(work, 'words.i32'), Int32Array.from(distinct.columns));
  const sizes = { ...SIZE, featureRows: FEATURE_ROWS, featuresPerToken: FEATURES_PER_TOKEN };
  writeFileSync(join(work, 'sizes.json'), JSON.stringify(sizes));
}
