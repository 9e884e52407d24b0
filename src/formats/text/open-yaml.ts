import { CST, Lexer } from 'yaml';
import { applyEdits, type Edit } from '../../common/span';
import type { Opener } from '../format';
import { openText } from '../shared/encoding/open-text';
import { readWithLiterals, requoted, type Literal } from './literals';

type Write = Literal['write'];

/** YAML 1.2, 7.3.3: what a plain scalar cannot start with or hold. A token starts with a brace. */
const NOT_PLAIN = /^(?:[[\]{},#&*!|>'"%@`\s]|[-?:](?:\s|$))|:(?:\s|$)|\s#|\n\S/;
const NOT_PLAIN_IN_FLOW = /[[\]{},]/;

const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
const folded = (text: string): string => text.replace(/[ \t]{0,80}\r?\n\s*/g, ' ');

/** Only double quotes can hold a line break as it is. */
function quoted(source: string, edits: readonly Edit[], unescape = (part: string): string => part): string {
  if (edits.some(({ text }) => /[\r\n]/.test(text))) {
    return requoted(source, edits, '"', (part, isValue) => inJson(isValue ? part : folded(unescape(part))));
  }
  return requoted(source, edits, "'", (part, isValue) => (isValue ? part : unescape(part)).replaceAll("'", "''"));
}

const plain =
  (isInFlow: boolean): Write =>
  (source, edits) => {
    const written = applyEdits(source, edits);
    return NOT_PLAIN.test(written) || (isInFlow && NOT_PLAIN_IN_FLOW.test(written)) ? quoted(source, edits) : written;
  };

// A value that was taken from quotes has their escapes already, so one that fits is left as it is.

const singleQuoted: Write = (source, edits) => {
  if (edits.every(({ text }) => !/'|\n\S/.test(text.replaceAll("''", '')))) return applyEdits(source, edits);
  const inner = edits.map((edit) => ({ ...edit, start: edit.start - 1, end: edit.end - 1 }));
  return quoted(source.slice(1, -1), inner, (part) => part.replaceAll("''", "'"));
};

const ESCAPE = /\\(?:["\\/nrt\r\n ]|x[\dA-Fa-f]{2}|u[\dA-Fa-f]{4})/g;

const doubleQuoted: Write = (source, edits) =>
  applyEdits(
    source,
    edits.map((edit) =>
      /["\\]|\n\S/.test(edit.text.replace(ESCAPE, '')) ? { ...edit, text: inJson(edit.text) } : edit,
    ),
  );

const block: Write = (source, edits) => {
  const indent = /^ +(?=\S)/m.exec(source)?.[0] ?? '';
  const fits = (text: string): boolean =>
    text
      .split('\n')
      .slice(1)
      .every((line) => line.startsWith(indent) || line.trim() === '');
  return applyEdits(
    source,
    edits.map((edit) => (fits(edit.text) ? edit : { ...edit, text: edit.text.replaceAll('\n', `\n${indent}`) })),
  );
};

/** The lexer takes any text, a template too, and expands no alias. */
function* scalarsOf(text: string): Generator<Literal> {
  let [start, flowDepth, isBlock, isBare] = [0, 0, false, false];
  // YAML 1.2, 5.4: a lone carriage return ends a line too, though not for this lexer.
  for (const lexeme of new Lexer().lex(text.replace(/\r(?!\n)/g, '\n'))) {
    const type: string | null = isBare ? 'bare' : CST.tokenType(lexeme);
    isBare = type === 'scalar';
    // These mark a place, and are no part of the text.
    if (type === 'scalar' || type === 'doc-mode' || type === 'flow-error-end') {
      if (type === 'flow-error-end') flowDepth = 0;
      continue;
    }
    const end = start + lexeme.length;
    if (type === 'bare') yield { start, end, write: isBlock ? block : plain(flowDepth > 0) };
    else if (type === 'single-quoted-scalar') yield { start, end, write: singleQuoted };
    else if (type === 'double-quoted-scalar') yield { start, end, write: doubleQuoted };
    else if (type === 'flow-map-start' || type === 'flow-seq-start') flowDepth++;
    else if (type === 'flow-map-end' || type === 'flow-seq-end') flowDepth = Math.max(0, flowDepth - 1);
    if (type === 'bare' || type === 'block-scalar-header') isBlock = type !== 'bare';
    start = end;
  }
}

export const openYaml: Opener = (file, reading) => readWithLiterals(openText(file, reading), scalarsOf, reading);
