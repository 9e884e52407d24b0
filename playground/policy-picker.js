import { call } from './api.js';
import { byId, element } from './dom.js';

/** @import { Policy } from './round-trip.js' */

const select = byId('policy', HTMLSelectElement);
const description = byId('policy-description', HTMLParagraphElement);

/** @type {Policy[]} */
let policies = [];
/** The key that the list was fetched with. @type {string | undefined} */
let listedFor;
/** What the reader picked. It outlasts a list that failed to load. @type {string | undefined} */
let wanted;

export const chosenPolicy = () => policies.find(({ name }) => name === select.value);

/** @param {boolean} isDrafting */
export function describePolicy(isDrafting) {
  select.disabled = isDrafting || policies.length === 0;
  description.textContent = isDrafting ? 'The draft decides while it is open.' : (chosenPolicy()?.description ?? '');
}

/** So that the next run asks again: the policies may have changed on the server. */
export function forgetPolicies() {
  listedFor = undefined;
}

/** @param {string} key @param {AbortSignal} signal */
export async function loadPolicies(key, signal) {
  if (listedFor === key) return;
  /** @type {{ default: string, policies: Policy[] }} */
  const list = await call('v1/policies', { key, signal });
  policies = list.policies;
  select.replaceChildren(...policies.map(({ name }) => element('option', { value: name }, name)));
  select.value = policies.find(({ name }) => name === wanted)?.name ?? list.default;
  listedFor = key;
}

/** @param {() => void} onChange */
export function setUpPolicyPicker(onChange) {
  select.addEventListener('change', () => {
    wanted = select.value;
    onChange();
  });
}
