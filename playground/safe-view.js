import { byId, copyOnClick, element, placeholder } from './dom.js';
import { markedText, tokenSpans } from './marked-text.js';

const safe = byId('safe', HTMLDivElement);
const copy = byId('copy', HTMLButtonElement);
const download = byId('download', HTMLAnchorElement);
const removedParts = byId('removed', HTMLUListElement);

let safeText = '';
copyOnClick(copy, () => safeText);

/** Takes away what could be copied or saved, as soon as it no longer belongs to the input. */
export function withdrawSafe() {
  URL.revokeObjectURL(download.href);
  download.hidden = true;
  copy.disabled = true;
}

/** @param {{ name: string, base64: string }} file */
function offerFile({ name, base64 }) {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  // Under its own media type, an HTML file would open as a page of this origin.
  download.href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  download.download = `safe-${name}`;
  download.hidden = false;
}

/** @param {import('./round-trip.js').Transformed} result @param {(type: string) => string} categoryOf */
export function showSafe({ safe_text: text, entities, file, removed = [] }, categoryOf) {
  const types = new Map(entities.map(({ token, type }) => [token, type]));
  const marked = markedText(text, tokenSpans(text), (token) => {
    const type = types.get(token);
    return type ? element('code', { class: 'token', 'data-category': categoryOf(type) }, token) : new Text(token);
  });
  safe.replaceChildren(marked);
  removedParts.replaceChildren(...removed.map(({ part, reason }) => element('li', {}, `Left out: ${part}. ${reason}`)));
  safeText = text;
  copy.disabled = text === '';
  if (file) offerFile(file);
}

export function clearSafe() {
  safe.replaceChildren(placeholder('Nothing would go to the model.'));
  removedParts.replaceChildren();
}
