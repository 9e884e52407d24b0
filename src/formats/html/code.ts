import { isJsonText } from '../../common/json/json-scan';
import { firstEndingAfter, type Span } from '../../common/span';
import { EXACT_TOKEN, urlView } from '../shared/views/url-view';
import type { View } from '../shared/views/view';
import { addPassage, type Page } from './page';

const SCRIPT_ESCAPE = /\\(?:u([\da-f]{4})|x([\da-f]{2})|u\{(10[\da-f]{4}|[\da-f]{1,5})\}|([nrt/'"\\]))/gi;
const CONTROLS: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** The strings and comments of a script or style sheet. One that is left open ends with its line, or the text. */
function literalsOf(code: string, hasLineComments: boolean): Span[] {
  const spans: Span[] = [];
  const opener = hasLineComments ? /["'`]|\/[*/]/g : /["']|\/\*|url\((?!\s*["'])/gi;
  for (let match; (match = opener.exec(code));) {
    const closer = { '/*': '*/', '//': '\n', 'url(': ')' }[match[0].toLowerCase()] ?? match[0];
    const isString = closer === match[0];
    const start = opener.lastIndex;
    let end = start;
    while (end < code.length && !code.startsWith(closer, end) && !(isString && closer !== '`' && code[end] === '\n')) {
      end += isString && code[end] === '\\' ? 2 : 1;
    }
    spans.push({ start, end: Math.min(end, code.length) });
    opener.lastIndex = end + closer.length;
  }
  return spans;
}

/** A script is one passage, so that the name of a variable is evidence of what its value is. */
export function readScript(code: View, page: Page): void {
  const { escapes } = page;
  if (isJsonText(code.text)) {
    addPassage(page, { view: code.slice(0, code.text.length, escapes.json) });
    return;
  }
  let literals: Span[] | undefined;
  const view = code.decode(
    SCRIPT_ESCAPE,
    ([, unit, byte, point, letter]) =>
      letter ? (CONTROLS[letter] ?? letter) : String.fromCodePoint(parseInt((unit ?? byte ?? point)!, 16)),
    (text, at, source) => {
      literals ??= literalsOf(source, true);
      const inLiteral = (literals[firstEndingAfter(literals, at.start)]?.start ?? Infinity) <= at.start;
      const escaped = escapes.script(text, at, source);
      return inLiteral || /^\d+$/.test(text) ? escaped : `"${escaped}"`;
    },
  );
  addPassage(page, { view });
}

const CSS_ESCAPE = /\\(?:(10[\da-f]{4}|0?[\da-f]{1,5}) ?|([^\n]))/gi;
const FONT_NAME = /(?:font(?:-family)?|panose-1|mso-[\w-]{1,60})\s*:[^;{}:]*$/i;
/** What can hold a value outside strings and comments: a custom property, an address, a token. */
const BARE_VALUE = new RegExp(
  String.raw`(?<=--[\w-]{1,40}:)(?:${EXACT_TOKEN}|[^;{}])+|${EXACT_TOKEN}|(?<![\w.+-])[\w.+-]+@[\w.-]+`,
  'g',
);

/** Only the parts of a style sheet that hold free text are passages. */
export function readStyles(css: View, page: Page): void {
  const read = (start: number, end: number): View =>
    css
      .slice(start, end, page.escapes.css)
      .decode(CSS_ESCAPE, ([, code, character]) => character ?? String.fromCodePoint(parseInt(code!, 16)));
  let position = 0;
  const readBare = (end: number): void => {
    for (const { 0: found, index } of css.text.slice(position, end).matchAll(BARE_VALUE)) {
      addPassage(page, { view: read(position + index, position + index + found.length) });
    }
  };
  for (const { start, end } of literalsOf(css.text, false)) {
    readBare(start);
    position = end;
    const [before, view] = [css.text.slice(Math.max(0, start - 200), start), read(start, end)];
    if (/url\(\s*["']?$/i.test(before)) {
      if (!page.dataUris.take(view)) addPassage(page, { view: urlView(view) });
    } else if (before.endsWith('*') || !FONT_NAME.test(before) || /[@{]/.test(view.text)) addPassage(page, { view });
  }
  readBare(css.text.length);
}
