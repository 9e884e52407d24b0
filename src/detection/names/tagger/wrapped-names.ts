import type { Finding } from '../../detector';

/** Mail programs and PDF files wrap prose at about this many characters. */
const WRAPPED_LINE = { shortest: 55, longest: 120, fewestSmallWords: 4 } as const;
const ONE_LINE_BREAK = /^ ?\r?\n$/;
const SMALL_WORD = / \p{Ll}+(?= )/gu;
/** The sentence goes on after the name, which it does not in a list, a chat or a form. */
const SENTENCE_GOES_ON = /(?:['’]s|,)? \p{Ll}|[.?!](?:\s|$)/uy;

function endsProseLine(text: string, end: number): boolean {
  const before = text.slice(Math.max(0, end - WRAPPED_LINE.longest - 1), end);
  const line = before.slice(before.lastIndexOf('\n') + 1);
  if (line.length < WRAPPED_LINE.shortest || line.length > WRAPPED_LINE.longest || /[\t|]/.test(line)) return false;
  return (line.match(SMALL_WORD)?.length ?? 0) >= WRAPPED_LINE.fewestSmallWords;
}

function isOneName(text: string, head: Finding, tail: Finding): boolean {
  if (head.type !== tail.type || tail.start - head.end > 3) return false;
  if (!ONE_LINE_BREAK.test(text.slice(head.end, tail.start))) return false;
  // Two whole names are two people.
  if (head.type === 'person' && [head, tail].every(({ start, end }) => text.slice(start, end).includes(' ')))
    return false;
  SENTENCE_GOES_ON.lastIndex = tail.end;
  return SENTENCE_GOES_ON.test(text) && endsProseLine(text, head.end);
}

/** Joins the halves of each name that a line break in wrapped prose has parted. The findings are in order. */
export function joinWrappedNames(text: string, findings: Finding[]): Finding[] {
  if (findings.length < 2) return findings;
  const joined: Finding[] = [];
  for (const tail of findings) {
    const head = joined.at(-1);
    if (!head || !isOneName(text, head, tail)) joined.push(tail);
    else joined[joined.length - 1] = { ...head, end: tail.end, confidence: (head.confidence + tail.confidence) / 2 };
  }
  return joined;
}
