import { applyEdits } from '../../common/span';
import type { Opener } from '../format';
import { openText } from '../shared/encoding/open-text';
import { readWithLiterals, requoted, type Literal } from './literals';

/** The start of a comment, of the rows of a `COPY`, of a string or of a quoted name; or a bare word or number. */
const LEXEME = /(--|(?<!\S)# |\/\*|\bstdin;|\$\$)|(['"`])|(?:[-+](?!-))?[\p{L}\d_.]+/giu;
const CLOSERS: Readonly<Record<string, string>> = { '--': '\n', '# ': '\n', '/*': '*/', 'stdin;': '\n\\.', $$: '$$' };
/** MySQL lets a backslash escape a quote. In standard SQL, a string may end in one. */
const ENDS_STRING = /\s{0,8}(?:[,;)]\s{0,8}(?:$|[\r\n\d'(,;]|N'|NULL)|$)/y;

function endOfQuoted(text: string, opening: number): number {
  const quote = text[opening];
  for (let at = opening + 1; at < text.length; at++) {
    ENDS_STRING.lastIndex = at + 2;
    if (text[at] === '\\' && (text[at + 1] !== quote || !ENDS_STRING.test(text))) at++;
    else if (text[at] === quote && text[++at] !== quote) return at;
  }
  return text.length;
}

/** A value that was taken from such quotes has their escapes already. */
const inQuotes: Literal['write'] = (source, edits) => {
  const quote = source[0]!;
  const fits = (text: string): boolean =>
    !text
      .replaceAll(quote + quote, '')
      .replaceAll(`\\${quote}`, '')
      .includes(quote);
  return applyEdits(
    source,
    edits.map((edit) => (fits(edit.text) ? edit : { ...edit, text: edit.text.replaceAll(quote, quote + quote) })),
  );
};

/** A token in the place of a number or a name becomes a string. */
const bare: Literal['write'] = (source, edits) => {
  const written = applyEdits(source, edits);
  return /^[-+]?[\p{L}\d_.$#]+$/u.test(written)
    ? written
    : requoted(source, edits, "'", (part) => part.replaceAll("'", "''"));
};

function* literalsOf(text: string): Generator<Literal> {
  for (let at = 0; at < text.length;) {
    LEXEME.lastIndex = at;
    const match = LEXEME.exec(text);
    if (!match) return;
    const { 0: lexeme, 1: opener, 2: quote, index: start } = match;
    at = quote ? endOfQuoted(text, start) : start + lexeme.length;
    if (!opener) {
      yield { start, end: at, write: quote ? inQuotes : bare };
      continue;
    }
    const closer = CLOSERS[opener.toLowerCase()]!;
    const closing = text.indexOf(closer, at);
    at = closing < 0 ? text.length : closing + closer.length;
  }
}

export const openSql: Opener = (file, reading) => readWithLiterals(openText(file, reading), literalsOf, reading);
