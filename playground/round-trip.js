import { call, CallError } from './api.js';

/**
 * The parts of the API's answers that the page uses.
 * @typedef {{ type: string, action: string, rule_matched: string, confidence: number, token?: string,
 *   span: { start: number, end: number }, path?: string }} Entity
 * @typedef {{ safe_text: string, entities: Entity[], session_id: string, session_state?: string,
 *   original_text?: string, file?: { name: string, base64: string },
 *   removed?: { part: string, reason: string }[] }} Transformed
 * @typedef {{ restored_text: string, tokens_unresolved: string[],
 *   guard: { triggers: { type: string, action: string }[] } }} Restored
 * @typedef {{ line: number, column: number, message: string }} Problem
 * @typedef {{ valid: boolean, errors: Problem[], warnings: Problem[] }} Verdict
 * @typedef {{ name: string, description?: string, channels: string[] }} Policy
 */

/**
 * What the page holds at one moment. With a draft, `policy` does not count.
 * @typedef {{ key: string, input: string | File, policy?: Policy, draft?: string }} Setup
 * @typedef {{ verdict?: Verdict, result?: Transformed, channels: string[] }} Outcome
 */

/** @param {File} file @param {Record<string, string | undefined>} fields */
async function formOf(file, fields) {
  // `fetch` would report a folder, or a file that has changed since it was chosen, as a fault of the network.
  const reader = file.stream().getReader();
  await reader.read().catch(() => {
    throw new CallError('The file cannot be read.', 'If it is no folder, choose it again.');
  });
  await reader.cancel();
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value !== undefined) form.set(name, value);
  form.set('include_text', 'true');
  form.set('file', file);
  return form;
}

/** @param {Setup} setup @param {AbortSignal} signal @returns {Promise<Outcome>} */
export async function transform({ key, input, policy, draft }, signal) {
  const isText = typeof input === 'string';
  const rules = draft === undefined ? { policy: policy?.name, session_mode: 'sealed' } : { draft };
  const fields = { ...rules, span_unit: 'utf16' };
  const request = { key, signal, body: isText ? { ...fields, input } : await formOf(input, fields) };
  if (draft === undefined) {
    const result = await call(isText ? 'v1/transform' : 'v1/transform/file', request);
    return { result, channels: policy?.channels ?? [] };
  }
  /** @type {Verdict & Partial<Outcome>} */
  const { result, channels = [], ...verdict } = await call('v1/draft/transform', request);
  return { verdict, result, channels };
}

/**
 * @param {Setup} setup
 * @param {Transformed} transformed
 * @param {{ output: string, output_channel: string }} reply
 * @param {AbortSignal} signal
 * @returns {Promise<Restored>}
 */
export async function rehydrate({ key, draft }, { session_id, session_state }, reply, signal) {
  if (draft === undefined) return call('v1/rehydrate', { key, signal, body: { ...reply, session_id, session_state } });
  /** @type {Verdict & { result?: Restored }} */
  const { result, errors } = await call('v1/draft/rehydrate', {
    key,
    signal,
    body: { ...reply, draft, session_state },
  });
  if (!result) throw new CallError('The draft is no longer valid.', errors[0]?.message ?? '');
  return result;
}
