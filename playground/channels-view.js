import { alertFor, CallError } from './api.js';
import { byId, element, placeholder } from './dom.js';
import { restoredText } from './marked-text.js';

/** @import { Restored } from './round-trip.js' */
/** @typedef {{ channel: string, restored?: Restored, error?: unknown }} ChannelResult */

const channels = byId('channels', HTMLDivElement);
const sharedError = byId('restore-error', HTMLDivElement);

const AUDIENCES = new Map([
  ['user_output', 'The user who asked'],
  ['internal_summary', 'Colleagues'],
  ['customer_email', 'Mail that goes out'],
  ['tool_payload', 'Tool calls'],
  ['export', 'Reports and files'],
  ['log_safe', 'Logs'],
]);

/** @param {Restored} restored */
function notesOn({ tokens_unresolved: unknown, guard }) {
  const guarded = guard.triggers.map(
    ({ type, action }) => `The output guard ${action === 'mask' ? 'masked' : 'warns of'} a raw ${type}.`,
  );
  return [
    ...(unknown.length > 0 ? [`Not in this session: ${unknown.slice(0, 5).join(', ')}`] : []),
    ...new Set(guarded),
  ];
}

/** @param {string} reply @param {ChannelResult} result */
function card(reply, { channel, restored, error }) {
  const head = element(
    'div',
    { class: 'card-head' },
    element('h3', {}, element('code', {}, channel)),
    element('span', { class: 'note' }, AUDIENCES.get(channel)),
  );
  const body = restored
    ? element('div', { class: 'text', dir: 'auto' }, restoredText(reply, restored.restored_text))
    : element('div', { class: 'text failed' }, ...alertFor(error).childNodes);
  const notes = (restored ? notesOn(restored) : []).map((note) => element('li', {}, note));
  return element(
    'article',
    { class: 'card', 'aria-label': channel },
    head,
    body,
    element('ul', { class: 'card-notes' }, ...notes),
  );
}

export function awaitChannels() {
  channels.ariaBusy = 'true';
}

/** @param {Node[]} cards @param {Node[]} [alerts] */
function show(cards, alerts = []) {
  channels.replaceChildren(...cards);
  sharedError.replaceChildren(...alerts);
  channels.ariaBusy = 'false';
}

/** @param {string} reply @param {ChannelResult[]} results */
export function showChannels(reply, results) {
  const [first] = results;
  const reasons = new Set(results.map(({ error }) => error instanceof CallError && error.message));
  if (!first) show([placeholder("This key may use none of the policy's channels.")]);
  else if (first.error && reasons.size === 1) showChannelsError(first.error);
  else show(results.map((result) => card(reply, result)));
}

/** @param {unknown} error */
export const showChannelsError = (error) => show([], [alertFor(error)]);

export const clearChannels = () => show([]);
