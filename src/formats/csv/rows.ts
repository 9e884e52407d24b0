import { CoatcheckError, type Span } from '../../common';

/** The span takes in its quotes, and leaves out the spaces around it. */
export interface Cell extends Span {
  /** With the quoting undone. */
  readonly text: string;
  readonly quoted: boolean;
}

/** Stands for the delimiter of a file with a single column, where only a line end ends a cell. */
export const ONE_COLUMN = '\n';

/** Four times what a spreadsheet holds. A row is in memory as a whole. */
const MAX_COLUMNS = 65_536;
const tooWide = (): CoatcheckError =>
  new CoatcheckError('GUARDAI_PAYLOAD_TOO_LARGE', `A row is past the limit of ${MAX_COLUMNS} columns.`);

const [QUOTE, SPACE, CR, LF] = [34, 32, 13, 10];

/**
 * Reads rows as RFC 4180 has them, with any line end. A quote that does not close its cell properly is an ordinary
 * character, so one stray quote cannot swallow the rows below it.
 */
export function* rowsOf(text: string, delimiter: string): Generator<Cell[]> {
  const separator = delimiter.charCodeAt(0);
  const endsCell = (at: number): boolean => {
    const code = text.charCodeAt(at);
    return code === separator || code === LF || code === CR || at >= text.length;
  };
  const pastSpaces = (from: number): number => {
    let at = from;
    while (text.charCodeAt(at) === SPACE && separator !== SPACE) at++;
    return at;
  };
  const quotedAt = (start: number): Cell | undefined => {
    // Database dumps write a quote as \". Until one is seen, a backslash may be the cell's last character.
    let usesBackslashes = false;
    for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
      const followsBackslash = text[at - 1] === '\\';
      if (followsBackslash && usesBackslashes) continue;
      if (text.charCodeAt(at + 1) === QUOTE) at++;
      else if (endsCell(pastSpaces(at + 1))) {
        const inner = text.slice(start + 1, at).replace(usesBackslashes ? /["\\]"/g : /""/g, '"');
        return { start, end: at + 1, quoted: true, text: inner };
      } else if (followsBackslash) usesBackslashes = true;
      else break;
    }
    return undefined;
  };
  const bareAt = (start: number): Cell => {
    let end = start;
    while (!endsCell(end)) end++;
    while (end > start && text.charCodeAt(end - 1) === SPACE) end--;
    return { start, end, quoted: false, text: text.slice(start, end) };
  };

  for (let at = 0; at < text.length;) {
    const row: Cell[] = [];
    let ending: number;
    do {
      const start = pastSpaces(at);
      const cell = (text.charCodeAt(start) === QUOTE && quotedAt(start)) || bareAt(start);
      row.push(cell);
      if (row.length > MAX_COLUMNS) throw tooWide();
      at = pastSpaces(cell.end);
      ending = text.charCodeAt(at++);
    } while (ending === separator && ending !== LF);
    if (ending === CR && text.charCodeAt(at) === LF) at++;
    yield row;
  }
}
