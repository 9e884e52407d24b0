import { alertFor, call, CallError } from './api.js';
import { awaitChannels, clearChannels, showChannels, showChannelsError } from './channels-view.js';
import { byId, element } from './dom.js';
import { currentDraft, setUpDraftEditor, showVerdict } from './draft-editor.js';
import { starterDraft, suggestReply } from './examples.js';
import { clearFinds, showFinds, showStatus } from './findings-view.js';
import { currentExample, currentInput, setUpInput } from './input-view.js';
import { Latest } from './latest.js';
import { chosenPolicy, describePolicy, forgetPolicies, loadPolicies, setUpPolicyPicker } from './policy-picker.js';
import { rehydrate, transform } from './round-trip.js';
import { clearSafe, showSafe, withdrawSafe } from './safe-view.js';

/** @import { Outcome, Setup, Transformed } from './round-trip.js' */

const TYPING_PAUSE_MS = 250;

const keyField = byId('key', HTMLInputElement);
const replyField = byId('reply', HTMLTextAreaElement);
const steps = byId('steps', HTMLDivElement);
const errorBox = byId('error', HTMLDivElement);

const [transforms, restores] = [new Latest(), new Latest()];
/** The transform that the page shows. Absent while a newer one is on its way.
 * @type {{ setup: Setup, result: Transformed, channels: string[] } | undefined} */
let shown;
let isReplyEdited = false;
/** @type {Map<string, string> | undefined} */
let categories;

/** @param {string} type */
const categoryOf = (type) => categories?.get(type) ?? 'custom';

/** @param {AbortSignal} signal */
async function runTransform(signal) {
  /** @type {{ entity_types: { name: string, category: string }[] } | undefined} */
  const capabilities = categories ? undefined : await call('v1/capabilities', { signal });
  categories ??= new Map(capabilities?.entity_types.map(({ name, category }) => [name, category]));
  const [key, draft] = [keyField.value.trim(), currentDraft()];
  if (draft === undefined) await loadPolicies(key, signal);
  describePolicy(draft !== undefined);
  const setup = { key, draft, input: currentInput(), policy: chosenPolicy() };
  if (setup.input instanceof File) showStatus('Reading the file…');
  return { setup, ...(await transform(setup, signal)) };
}

/** @param {string} why */
function clearResults(why) {
  clearFinds(why);
  clearSafe();
  clearChannels();
  steps.ariaBusy = 'false';
}

/** @param {Outcome & { setup: Setup }} outcome */
function showOutcome({ setup, verdict, result, channels }) {
  errorBox.replaceChildren();
  keyField.ariaInvalid = 'false';
  showVerdict(verdict);
  if (!result) return clearResults('Fix the draft to see its effect.');
  shown = { setup, result, channels };
  showFinds(typeof setup.input === 'string' ? setup.input : (result.original_text ?? ''), result.entities, categoryOf);
  showSafe(result, categoryOf);
  steps.ariaBusy = 'false';
  return restore();
}

/** @param {unknown} error */
function showFailure(error) {
  const status = error instanceof CallError ? error.status : 0;
  const alert = alertFor(error);
  const retry = element('button', { type: 'button', class: 'quiet' }, 'Try again');
  retry.addEventListener('click', () => refresh());
  if (status === 0 || status >= 429) alert.append(' ', retry);
  errorBox.replaceChildren(alert);
  keyField.ariaInvalid = String(status === 401);
  forgetPolicies();
  describePolicy(currentDraft() !== undefined);
  showVerdict();
  clearResults('No result.');
}

function refresh(delayMs = 0) {
  shown = undefined;
  restores.cancel();
  withdrawSafe();
  steps.ariaBusy = 'true';
  transforms.run(delayMs, runTransform, showOutcome, showFailure);
}

function restore(delayMs = 0) {
  if (!shown) return;
  const { setup, result, channels } = shown;
  if (!isReplyEdited) replyField.value = suggestReply(result.entities, currentExample());
  const output = replyField.value;
  /** @param {string} channel @param {AbortSignal} signal @returns {Promise<import('./channels-view.js').ChannelResult>} */
  const restoreFor = (channel, signal) =>
    rehydrate(setup, result, { output, output_channel: channel }, signal).then(
      (restored) => ({ channel, restored }),
      (error) => ({ channel, error }),
    );
  awaitChannels();
  restores.run(
    delayMs,
    (signal) => Promise.all(channels.map((channel) => restoreFor(channel, signal))),
    (results) => {
      // A page that was left open gets a new session. One that is gone at once is reported, or this would loop.
      const hasExpired = results.some(({ error }) => error instanceof CallError && error.status === 410);
      if (hasExpired && delayMs > 0) refresh();
      else showChannels(output, results);
    },
    showChannelsError,
  );
}

const refreshAfterPause = () => refresh(TYPING_PAUSE_MS);

setUpInput({
  onEdit: refreshAfterPause,
  onReplace() {
    isReplyEdited = false;
    refresh();
  },
});
setUpPolicyPicker(refresh);
setUpDraftEditor({
  starter: () => starterDraft(chosenPolicy()?.name ?? 'default'),
  onToggle: refresh,
  onEdit: refreshAfterPause,
});
keyField.addEventListener('input', refreshAfterPause);
replyField.addEventListener('input', () => {
  isReplyEdited = true;
  restore(TYPING_PAUSE_MS);
});
byId('suggest', HTMLButtonElement).addEventListener('click', () => {
  isReplyEdited = false;
  restore(TYPING_PAUSE_MS);
});
refresh();
