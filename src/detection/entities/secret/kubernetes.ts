import type { Span } from '../../../common';
import { lineEnd, lineStart } from '../../../common/text/lines';
import type { Rule, Search } from '../rules';
import { lookBehind, matcher } from '../rules/matching';
import { isPlaceholder, JUDGED_LENGTH } from './values';

/** The keys of a `Secret` under which its values stand. */
export const SECRET_DATA = /^(?:data|stringData)$/;
export const SECRET_CONFIDENCE = 0.72;

const matchKind = matcher(/["']?: ?["']?Secret(?=["']|[ \t]{0,8}(?:$|[\r\n,}#]))/);
const startsLine = lookBehind(/(?:^|\n)[ \t]{0,80}(?:- )?["']?/);
const skipIndent = matcher(/[ \t]{0,400}(?:- )?/);
const ENTRY = /^["']?([^\s"':]{1,253})["']?:(?:[ \t]{1,80}|$)/;
const OPENS_BLOCK = /^[|>][-+\d]{0,2}$/;
const PAIR =
  /["']?[\w.-]{1,253}["']?: ?(?:"((?:[^"\\\n]|\\.){0,65536})"|'([^'\n]{0,65536})'|([^\s,{}]{1,65536}))\s{0,400},?\s{0,400}/dy;
const OPENS_DATA = /\b(?:data|stringData)["']?: ?\{\s{0,400}/g;

function offer(search: Search, { start, end }: Span): void {
  const value = search.text.slice(start, Math.min(end, start + JUDGED_LENGTH));
  // Helm fills in the one, and SOPS has encrypted the other.
  if (start < end && !isPlaceholder(value) && !value.startsWith('ENC[')) search.report(start, end, SECRET_CONFIDENCE);
}

/** The values in braces, as JSON and YAML's flow style write them. */
function offerInBraces(search: Search, { start, end }: Span): void {
  const object = search.text.slice(start, end);
  for (const { 0: opening, index } of object.matchAll(OPENS_DATA)) {
    PAIR.lastIndex = index + opening.length;
    for (let pair; (pair = PAIR.exec(object));) {
      const [from, to] = pair.indices!.slice(1).find(Boolean)!;
      offer(search, { start: start + from, end: start + to });
    }
  }
}

interface Line extends Span {
  readonly indent: number;
  readonly content: string;
}

function lineAt(text: string, from: number): Line {
  const start = skipIndent(text, from);
  const content = text.slice(start, lineEnd(text, start)).trimEnd();
  return { start, end: start + content.length, indent: start - from, content };
}

/** The lines of the mapping whose key `kind` is on the line at `from`. kubectl prints `data` above it. */
function linesOfObject(text: string, from: number, readTo: number): Line[] {
  const own = lineAt(text, from);
  const isBlank = ({ content }: Line): boolean => content === '' || content.startsWith('#');
  const belongs = (line: Line): boolean =>
    isBlank(line) || line.indent > own.indent || (line.indent === own.indent && ENTRY.test(line.content));
  const opensItem = (line: Line): boolean => line.indent === own.indent && text[line.start - 2] === '-';
  const isOtherKind = (line: Line): boolean => line.indent === own.indent && /^["']?kind\b/.test(line.content);
  const lines = [own];
  for (let at = from; at > readTo && !opensItem(lines.at(-1)!);) {
    const line = lineAt(text, (at = lineStart(text, at - 1)));
    if (!belongs(line) || isOtherKind(line)) break;
    lines.push(line);
  }
  lines.reverse();
  for (let at = lineEnd(text, from) + 1; at < text.length; at = lineEnd(text, at) + 1) {
    const line = lineAt(text, at);
    if (!belongs(line) || opensItem(line) || isOtherKind(line)) break;
    lines.push(line);
  }
  return lines.filter((line) => !isBlank(line));
}

/** Each line of a block has a token of its own, so that the indentation stays. */
function offerInLines(search: Search, lines: readonly Line[], indent: number): void {
  let [isInData, entryIndent] = [false, 0];
  for (const line of lines) {
    const entry = ENTRY.exec(line.content);
    if (line.indent === indent)
      [isInData, entryIndent] = [SECRET_DATA.test(entry?.[1] ?? '') && entry![0] === line.content, 0];
    if (line.indent === indent || !isInData) continue;
    entryIndent ||= line.indent;
    if (line.indent > entryIndent) offer(search, line);
    else if (entry) offerScalar(search, line.start + entry[0].length, line.content.slice(entry[0].length));
  }
}

function offerScalar(search: Search, start: number, written: string): void {
  const isQuoted = /^["']/.test(written);
  const length = isQuoted ? written.lastIndexOf(written[0]!) : written.search(/ #|$/);
  if (!OPENS_BLOCK.test(written.slice(0, length)))
    offer(search, { start: start + Number(isQuoted), end: start + length });
}

/** Every value of a `Secret`, whatever its key and its look. A whole JSON text is read in `json-secrets.ts`. */
export const kubernetesSecret: Rule = {
  on: { words: ['kind'] },
  find(search, start, end) {
    const { text, readTo } = search;
    if (matchKind(text, end) < 0) return 0;
    const from = lineStart(text, start);
    const lines = startsLine(text, start) ? linesOfObject(text, from, readTo) : [lineAt(text, from)];
    const object = { start: lines[0]!.start, end: lines.at(-1)!.end };
    offerInLines(search, lines, skipIndent(text, from) - from);
    offerInBraces(search, object);
    return object.end;
  },
};
