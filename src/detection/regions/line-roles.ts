import { matcher } from '../entities/rules/matching';
import type { CodeLine } from './code-line';

/** A key as programs spell it, a section, or an element. A form's label and a speaker have a capital. */
const matchSetting = matcher(
  /(?:- |export )?(?:["']?(?:[a-z_][\w./-]{0,80}|[A-Z][A-Z\d_]{0,80}(?= ?=))["']? {0,40}(?::(?=\s|$)|=(?![=>]))|[A-Z][\w.-]{1,80} {0,40}=(?![=>]))|\[[\w. "-]{1,80}\](?=\r?\n)|<[/?]?[a-z][\w:.-]{0,60}[ />]/,
);
/** A line that only code has: `#!/bin/sh`, or the start of an SQL statement or of its row. */
const matchSureSign = matcher(
  /#!\/|<\?php|(?:INSERT INTO|insert into|DELETE FROM|(?:CREATE|ALTER) (?:TABLE|INDEX|VIEW|FUNCTION|OR REPLACE)|SELECT(?= .{1,200} FROM )|UPDATE(?= \S{1,80} SET )) |\((?:\d{1,20}|NULL|N?'[^'\n]{0,200}'), ?(?:\d|N?'|NULL)/,
);

/** An object or a list on one line, as YAML and many a debugger print it. */
const matchData = matcher(/(?:- )?[{[][^()=;\n]{0,2000}[}\]],?(?=\r?\n|$)/);

/** How many signs of syntax make a region code. Fewer are common enough in prose. */
export const LEAST_SIGNS = 4;

/**
 * All of a `statement` is structure but its comments and strings. A `setting` has values without quotes, so none of it
 * is. A `companion` belongs to the code around it, as a member of a list does. A `stray` may, if more code follows.
 */
export type LineRole = 'statement' | 'setting' | 'companion' | 'stray' | 'prose';

/** What a line would be in a region of code, and how much it speaks for there being one. */
export function roleOf(text: string, line: CodeLine, isIndented: boolean): { role: LineRole; signs: number } {
  const { start, syntax, wordPairs, startsWithKeyword, hasIdentifier, isSentence } = line;
  if (!line.hasCode) return { role: 'statement', signs: 0 };
  if (isSentence) return { role: isIndented ? 'stray' : 'prose', signs: 0 };
  const isSure = matchSureSign(text, start) > 0;
  const signs = isSure ? LEAST_SIGNS : syntax + Number(startsWithKeyword);
  if (syntax < 2 && wordPairs < 2 && !startsWithKeyword && matchSetting(text, start) > 0)
    return { role: 'setting', signs };
  if (signs > 0 && signs + Number(hasIdentifier) > wordPairs) {
    const hasOnlyWords = signs === line.operators && !isSure && !hasIdentifier;
    return { role: hasOnlyWords || matchData(text, start) > 0 ? 'setting' : 'statement', signs };
  }
  return { role: isIndented || (hasIdentifier && wordPairs === 0) ? 'companion' : 'stray', signs: 0 };
}
