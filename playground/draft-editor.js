import { byId, counted, element } from './dom.js';

/** @import { Problem, Verdict } from './round-trip.js' */

/** The server refuses a draft long before this, and a pasted book should not stall the page. */
const MOST_LINES = 5000;

const panel = byId('draft-panel', HTMLElement);
const toggle = byId('draft-toggle', HTMLButtonElement);
const field = byId('draft', HTMLTextAreaElement);
const lines = byId('draft-lines', HTMLDivElement);
const status = byId('draft-status', HTMLSpanElement);
const problems = byId('draft-problems', HTMLUListElement);

function drawLines() {
  const count = field.value.split('\n', MOST_LINES).length;
  while (lines.children.length < count) lines.append(element('div'));
  while (lines.children.length > count) lines.lastElementChild?.remove();
}

/** @param {Problem} problem */
function goTo({ line, column }) {
  const lineStart = field.value.split('\n', line - 1).reduce((length, text) => length + text.length + 1, 0);
  field.focus();
  field.setSelectionRange(lineStart + column - 1, lineStart + column - 1);
  lines.children[line - 1]?.scrollIntoView({ block: 'nearest' });
}

/** @param {Problem} problem @param {'error' | 'warning'} kind */
function listed(problem, kind) {
  const place = element('strong', {}, `${kind === 'error' ? 'Line' : 'Warning, line'} ${problem.line}: `);
  const button = element('button', { type: 'button', class: kind }, place, problem.message);
  button.addEventListener('click', () => goTo(problem));
  return element('li', {}, button);
}

/** Undefined while the editor is closed. */
export const currentDraft = () => (panel.hidden ? undefined : field.value);

/** @param {Verdict} [verdict] Absent if the server gave none. */
export function showVerdict(verdict) {
  const { errors = [], warnings = [] } = verdict ?? {};
  for (const line of lines.children) line.className = '';
  for (const { line } of warnings) lines.children[line - 1]?.setAttribute('class', 'warning');
  for (const { line } of errors) lines.children[line - 1]?.setAttribute('class', 'error');
  problems.replaceChildren(
    ...errors.map((each) => listed(each, 'error')),
    ...warnings.map((each) => listed(each, 'warning')),
  );
  field.ariaInvalid = String(errors.length > 0);
  status.textContent = verdict?.valid ? 'Valid' : verdict ? counted(errors.length, 'error') : '';
}

/** @param {{ starter: () => string, onToggle: () => void, onEdit: () => void }} hooks */
export function setUpDraftEditor({ starter, onToggle, onEdit }) {
  let isEdited = false;
  toggle.addEventListener('click', () => {
    panel.hidden = !panel.hidden;
    toggle.ariaExpanded = String(!panel.hidden);
    toggle.textContent = panel.hidden ? 'Try a draft' : 'Close draft';
    if (!isEdited) field.value = starter();
    drawLines();
    onToggle();
  });
  field.addEventListener('input', () => {
    isEdited = true;
    drawLines();
    onEdit();
  });
}
