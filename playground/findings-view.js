import { byId, counted, element, placeholder } from './dom.js';
import { markedText } from './marked-text.js';

/** @import { Entity } from './round-trip.js' */

const MOST_ROWS = 200;
const MOST_VALUE_CHARACTERS = 60;

const findings = byId('findings', HTMLDivElement);
const summary = byId('summary', HTMLSpanElement);
const decisions = byId('decisions', HTMLDivElement);

/** @param {string} value */
function shortened(value) {
  const characters = [...value.slice(0, 2 * MOST_VALUE_CHARACTERS + 2)];
  return characters.length > MOST_VALUE_CHARACTERS ? `${characters.slice(0, MOST_VALUE_CHARACTERS).join('')}…` : value;
}

/** @param {string} text @param {Entity[]} entities @param {(type: string) => string} categoryOf */
function decisionTable(text, entities, categoryOf) {
  const head = ['Value', 'Type', 'Action', 'Rule'].map((name) => element('th', { scope: 'col' }, name));
  const rows = entities.slice(0, MOST_ROWS).map(({ type, action, rule_matched: rule, span, path }) => {
    const cells = [
      path === '/file/name'
        ? placeholder("In the file's name")
        : element('bdi', {}, shortened(text.slice(span.start, span.end))),
      element('span', { class: 'type', 'data-category': categoryOf(type) }, type),
      action,
      element('code', {}, rule),
    ];
    return element('tr', {}, ...cells.map((cell) => element('td', {}, cell)));
  });
  return element('table', {}, element('thead', {}, element('tr', {}, ...head)), element('tbody', {}, ...rows));
}

/** @param {string} text @param {Entity[]} entities @param {(type: string) => string} categoryOf */
export function showFinds(text, entities, categoryOf) {
  const spans = entities
    .filter(({ path }) => path !== '/file/name')
    .map((entity) => ({ ...entity.span, entity }))
    .sort((a, b) => a.start - b.start);
  const marked = markedText(text, spans, (value, { entity: { type, action, rule_matched: rule, confidence } }) => {
    const title = `${action}, by the rule ${rule}. Confidence: ${confidence}.`;
    const look = { class: action === 'allow' ? 'allowed' : '', 'data-category': categoryOf(type) };
    return element('mark', { ...look, 'data-type': type, title }, value);
  });
  findings.replaceChildren(text.trim() === '' ? placeholder('There is no text to look at.') : marked);

  const allowed = entities.filter(({ action }) => action === 'allow').length;
  summary.textContent = `${counted(entities.length - allowed, 'value')} hidden${allowed > 0 ? `, ${allowed} left visible` : ''}`;
  decisions.replaceChildren(
    entities.length > 0 ? decisionTable(text, entities, categoryOf) : placeholder('Nothing was found.'),
  );
  if (entities.length > MOST_ROWS) decisions.append(placeholder(`And ${entities.length - MOST_ROWS} more.`));
}

/** @param {string} status */
export function showStatus(status) {
  summary.textContent = status;
}

/** @param {string} why */
export function clearFinds(why) {
  findings.replaceChildren(placeholder(why));
  decisions.replaceChildren(placeholder('No decisions.'));
  showStatus('');
}
