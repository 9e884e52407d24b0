import { element, placeholder } from './dom.js';

/** More would make the page slow, and nobody reads it here. */
const MOST_CHARACTERS = 20_000;

export const TOKEN = /\{\{[^{}\s]+\}\}/g;

/**
 * A text with some of its spans wrapped. They are in order and count UTF-16 units; one that overlaps is skipped.
 * @template {{ start: number, end: number }} Span
 * @param {string} text
 * @param {Iterable<Span>} spans
 * @param {(covered: string, span: Span) => Node} wrap
 */
export function markedText(text, spans, wrap) {
  const shown = text.length > MOST_CHARACTERS ? text.slice(0, MOST_CHARACTERS).replace(/[\ud800-\udbff]$/, '') : text;
  const fragment = document.createDocumentFragment();
  let at = 0;
  for (const span of spans) {
    if (span.start >= shown.length) break;
    if (span.start < at) continue;
    fragment.append(shown.slice(at, span.start), wrap(shown.slice(span.start, span.end), span));
    at = span.end;
  }
  fragment.append(shown.slice(at));
  if (shown !== text)
    fragment.append(placeholder(`Only the first ${MOST_CHARACTERS.toLocaleString('en')} characters are shown.`));
  return fragment;
}

/** @param {string} text */
export function* tokenSpans(text) {
  for (const { index, 0: token } of text.matchAll(TOKEN)) yield { start: index, end: index + token.length };
}

/**
 * The restored text, with what stands in the place of each token in bold. If more than the tokens changed, it is plain.
 * @param {string} reply
 * @param {string} restored
 */
export function restoredText(reply, restored) {
  const [first = '', ...rest] = reply.split(TOKEN);
  const spans = [];
  let start = first.length;
  let fits = restored.startsWith(first) && restored.endsWith(rest.at(-1) ?? '');
  for (const [i, after] of rest.entries()) {
    const end = i === rest.length - 1 ? restored.length - after.length : restored.indexOf(after, start);
    fits &&= end >= start;
    if (!fits) break;
    spans.push({ start, end });
    start = end + after.length;
  }
  return markedText(restored, fits ? spans : [], (value) => element('span', { class: 'restored' }, value));
}
