import type { Span } from '../../common';
import { lineEnd, lineStart } from '../../common/text/lines';

// Each reader takes the start of a line, and adds the prefixes of its kind from there on, for as long as they go on.
// It returns where it stopped. A prefix that could as well be data counts only if the lines beside it agree.
type PrefixReader = (text: string, start: number, prefixes: Span[]) => number;

const nextLine = (text: string, at: number): number => lineEnd(text, at) + 1;

/** The matches of a sticky pattern at the starts of lines in a row, as long as each `follows` the one before. */
function runOf(
  pattern: RegExp,
  text: string,
  start: number,
  follows: (line: RegExpExecArray, before: RegExpExecArray) => boolean = () => true,
): RegExpExecArray[] {
  const run: RegExpExecArray[] = [];
  for (let at = start; at < text.length; at = nextLine(text, at)) {
    pattern.lastIndex = at;
    const line = pattern.exec(text);
    if (!line || (run.length > 0 && !follows(line, run.at(-1)!))) break;
    run.push(line);
  }
  return run;
}

/** Adds the run's prefixes if they are such, and gives the start of the line after it. */
function settle(text: string, start: number, run: RegExpExecArray[], arePrefixes: boolean, prefixes: Span[]): number {
  if (run.length === 0) return start;
  if (arePrefixes) for (const { 0: prefix, index } of run) prefixes.push({ start: index, end: index + prefix.length });
  return nextLine(text, run.at(-1)!.index);
}

const QUOTE_MARKS = /> ?(?:> ?){0,20}(?!=)/y;

const mailQuotes: PrefixReader = (text, start, prefixes) =>
  settle(text, start, runOf(QUOTE_MARKS, text, start), true, prefixes);

/** The number and its separator. A colon within a time or a hardware address is none. */
const LINE_NUMBER =
  / {0,8}L?(\d{1,7})(\t|→| {0,3}[|│] ?|:(?![\da-f]{2}:|[0-5]\d\b(?![,;\t])|[\da-f]{0,4}:) ?|-|(?=\r?\n|$))/iy;
/** What `cat -n` and the read tools of agents write, and nothing else does. */
const SURE_NUMBER = /^(?=[ \d]{6}\t) |→/;

/** `grep -n` skips lines, and gives those around a match a dash. */
function countsOn(line: RegExpExecArray, before: RegExpExecArray): boolean {
  const step = Number(line[1]) - Number(before[1]);
  return step === 1 || (step > 1 && line[2]!.startsWith(':') && before[2]!.startsWith(':'));
}

/** Below a header, or PostgreSQL's `COPY`, numbers that count up are a table's first column. */
function isFirstColumn(text: string, start: number, separator: string): boolean {
  const above = start === 0 ? '' : text.slice(lineStart(text, start - 1), start);
  return separator === '\t' ? /\S\t|stdin;/.test(above) : /[|│]/.test(separator) && /\S ?[|│]|-\+-|┼/.test(above);
}

const lineNumbers: PrefixReader = (text, start, prefixes) => {
  const run = runOf(LINE_NUMBER, text, start, countsOn);
  const marked = run.find((line) => line[2] !== '' && line[2] !== '-');
  const areNumbers =
    marked !== undefined &&
    (SURE_NUMBER.test(marked[0]) || (run.length > 1 && !isFirstColumn(text, start, marked[2]!)));
  return settle(text, start, run, areNumbers, prefixes);
};

const FOLDERS = String.raw`(?:[A-Z]:)?(?:[^\s:"'(<=,]{0,160}[/\\](?:[\w.-]{1,40} ){0,3}){0,1}`;
const FILE = String.raw`[\w.@+-]{0,80}?(?:\.(?!(?:com|org|net|io|internal|local):)[A-Za-z]\w{0,9}|[a-z]file|(?<=/)[A-Za-z][\w-]{0,40}?)`;
/** The path, and the line's number if there is one. */
const FILE_AND_LINE = new RegExp(
  String.raw`(${FOLDERS}${FILE})(?::(\d{1,7}):|-\d{1,7}-|:(?![/:\d]|$)|:(?=\d{4}-))`,
  'y',
);

const grepMatches: PrefixReader = (text, start, prefixes) => {
  const run = runOf(FILE_AND_LINE, text, start, (line, before) => line[1] === before[1]);
  const areMatches = run.some((line) => line[2] !== undefined) || (run.length > 1 && run[0]![0].endsWith(':'));
  return settle(text, start, run, areMatches, prefixes);
};

const HUNK_HEADER = /@@ (?:-\d|@@|\.\.\.)|@@\r?\n|```(?:diff|patch)\b/y;
/** An editor may have taken the space off an empty line. Three dashes and a space name the next file. */
const DIFF_MARK = /(?!--- [\w/"]|\+\+\+ )[-+ ]|(?=\r?\n|\\ No)/y;
const BARE_DIFF_MARK = /(?!--- [\w/"]|\+\+\+ )[-+ ]/y;
/** A phone number and a table's border start with a plus sign too. */
const ADDED_LINE = /\+(?![\d(]|[-=]{2,200}\+)/y;

const diffMarks: PrefixReader = (text, start, prefixes) => {
  HUNK_HEADER.lastIndex = start;
  const hasHeader = HUNK_HEADER.test(text);
  if (!hasHeader && text[start] !== '+' && text[start] !== '-') return start;
  const run = hasHeader ? runOf(DIFF_MARK, text, nextLine(text, start)) : runOf(BARE_DIFF_MARK, text, start);
  const added = run.filter(({ index }) => ((ADDED_LINE.lastIndex = index), ADDED_LINE.test(text)));
  return settle(text, start, run, hasHeader || added.length > 1, prefixes);
};

const READERS = [mailQuotes, diffMarks, lineNumbers, grepMatches];

function* allLineStarts(text: string): Generator<number> {
  for (let at = 0; at < text.length; at = nextLine(text, at)) yield at;
}

/**
 * What tools put before the lines of a text, in order: numbers, file names, the marks of a diff or a quoted mail.
 * After the prefixes `removed` from it, a second kind is looked for only where those stood.
 */
export function linePrefixes(text: string, removed?: readonly Span[]): Span[] {
  const prefixes: Span[] = [];
  let shift = 0;
  const starts = removed?.map(({ start, end }) => end - (shift += end - start)) ?? allLineStarts(text);
  // A reader that has turned a run of lines down would do so again from each of them.
  const readTo = READERS.map(() => 0);
  let takenTo = 0;
  for (const start of starts) {
    for (let i = 0, count = prefixes.length; i < READERS.length && start >= takenTo; i++) {
      if (start >= readTo[i]!) readTo[i] = READERS[i]!(text, start, prefixes);
      if (prefixes.length > count) takenTo = readTo[i]!;
    }
  }
  return prefixes.filter(({ start, end }) => start < end);
}
