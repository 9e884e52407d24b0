/** Writes a value for one place of a script, so that the shell reads it as it is. Undefined if that cannot be done. */
export type Quoting = (value: string) => string | undefined;

/** Stands in a script's text for a value that is not written yet. */
export const HOLE = '\ue000';

/** No shell gives one of these characters a meaning, anywhere. */
const PLAIN = /^[\p{L}\p{M}\p{N}_@.+/:-]+$/u;

export const plainOnly: Quoting = (value) => (PLAIN.test(value) ? value : undefined);

export const never: Quoting = () => undefined;

export const inSingleQuotes = (value: string): string => value.replaceAll("'", String.raw`'\''`);

export const quoted = (value: string): string => `'${inSingleQuotes(value)}'`;

export const unquoted: Quoting = (value) => plainOnly(value) ?? quoted(value);

/** A backslash does not keep an interactive shell from expanding `!`, so that leaves the quotes. */
export const inDoubleQuotes = (value: string): string => value.replace(/[\\$`"]/g, '\\$&').replaceAll('!', `"'!'"`);

/** In `$'…'`. It leaves the quotes too, since a shell that lacks them would read `\'` as their end. */
export const inDollarQuotes: Quoting = (value) => (/['\\]/.test(value) ? `'${quoted(value)}$'` : value);

export const inBackticks: Quoting = (value) => value.replace(/[\\`]/g, '\\$&');

export const inHereDocument = (value: string): string => value.replace(/[\\$`]/g, '\\$&');

export const inComment: Quoting = (value) => (value.includes('\n') ? undefined : value);

/** Within quotes, a backslash before the value is a character of its own, and must not pair with an escape. */
export const afterBackslash =
  (escape: (value: string) => string): Quoting =>
  (value) =>
    (/^[\\"\n]/.test(escape(value)) ? '\\' : '') + escape(value);

export interface HereDocumentEnd {
  readonly delimiter: string;
  readonly stripsTabs: boolean;
}

/** Refuses a value that would end a here-document or lose a tab in it. `before` and `after` are the rest of its line. */
export function withinHereDocument({ delimiter, stripsTabs }: HereDocumentEnd, before: string, after: string): Quoting {
  const mayEnd = (line: string): boolean =>
    line.includes(HOLE)
      ? line.split(HOLE).every((part) => delimiter.includes(part))
      : // Within `$(…)`, bash lets the closing bracket follow the delimiter.
        line === delimiter || (line.startsWith(delimiter) && line.includes(')'));
  return (value) => {
    if (stripsTabs && /(?:^|\n)\t/.test(value)) return undefined;
    const lines = (before + value + after).split('\n');
    return lines.some((line) => mayEnd(stripsTabs ? line.replace(/^\t+/, '') : line)) ? undefined : value;
  };
}
