import type { Document } from './document';

/** Both count from 1. The tag's default is the last column. */
export interface Columns {
  readonly token?: number;
  readonly tag?: number;
}

const TAG = /^(?:O|([BIESLU])-(\S+))$/;
const JOINS_PREVIOUS = /^[.,;:!?%)\]}]+$/;
const CLITIC = /^(?:['’](?:[sdmt]|re|ve|ll)|n['’]t)$/i;
const JOINS_NEXT = /^[([{$¿¡]$/;

/** Joins the tokens as running text has them, since the tagger never sees a space before a comma. */
function sentenceOf(tokens: readonly (readonly [token: string, tag: string])[]): Document {
  let text = '';
  const spans: { start: number; end: number; type: string }[] = [];
  let open: (typeof spans)[number] | undefined;
  for (const [i, [token, tag]] of tokens.entries()) {
    const [previous, next] = [tokens[i - 1]?.[0], tokens[i + 1]?.[0] ?? ''];
    // Some corpora cut "it's" in three.
    const isTied = [token, token + next, `${previous}${token}`].some((each) => CLITIC.test(each));
    if (previous && !isTied && !JOINS_PREVIOUS.test(token) && !JOINS_NEXT.test(previous)) text += ' ';
    const start = text.length;
    text += token;
    const [, place = '', type] = TAG.exec(tag)!;
    if (type === undefined) open = undefined;
    else if (open?.type === type && 'IEL'.includes(place)) open.end = text.length;
    else spans.push((open = { start, end: text.length, type }));
    if (!'BI'.includes(place)) open = undefined;
  }
  return { text, spans };
}

/** One document for each sentence. The tags may be IOB1, BIO, BIOES or BILOU. */
export function parseConll(source: string, file: string, columns: Columns = {}): Document[] {
  const sentences: [string, string][][] = [[]];
  for (const [i, line] of source.split(/\r\n?|\n/).entries()) {
    const cells = line.trim().split(line.trim().includes('\t') ? / *\t */ : / +/);
    const [token, tag = ''] = [cells[(columns.token ?? 1) - 1], cells[(columns.tag ?? cells.length) - 1]];
    if (cells[0] === '' || cells[0] === '-DOCSTART-') sentences.push([]);
    else if (token && cells.length > 1 && TAG.test(tag)) sentences.at(-1)!.push([token, tag]);
    // A hashtag has a tag, and a comment has none.
    else if (!line.startsWith('#')) throw new Error(`${file}:${i + 1}: expected a token and a tag such as O or B-PER.`);
  }
  return sentences.filter((tokens) => tokens.length > 0).map(sentenceOf);
}
