import { byId, counted, element } from './dom.js';
import { EXAMPLES } from './examples.js';

const field = byId('input', HTMLTextAreaElement);
const picker = byId('file', HTMLInputElement);
const chooseFile = byId('choose-file', HTMLButtonElement);
const buttons = EXAMPLES.map(({ name, lang = 'en' }) => element('button', { type: 'button', lang }, name));

/** @type {File | undefined} */
let file;

export const currentInput = () => file ?? field.value;

/** The example that the input is, word for word. */
export const currentExample = () => EXAMPLES.find(({ text }) => text === currentInput());

/** @param {number} bytes */
function sizeOf(bytes) {
  if (bytes < 1e3) return counted(bytes, 'byte');
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

function draw() {
  field.hidden = file !== undefined;
  byId('chosen-file', HTMLDivElement).hidden = !file;
  byId('file-name', HTMLElement).textContent = file?.name ?? '';
  byId('file-size', HTMLSpanElement).textContent = file ? sizeOf(file.size) : '';
  buttons.forEach((button, i) => (button.ariaPressed = String(EXAMPLES[i] === currentExample())));
}

/** @param {(file: File) => void} take */
function acceptDrops(take) {
  const { classList } = document.body;
  document.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    classList.add('dropping');
  });
  document.addEventListener('dragleave', () => classList.remove('dropping'));
  document.addEventListener('drop', (event) => {
    classList.remove('dropping');
    const dropped = event.dataTransfer?.files[0];
    if (!dropped) return;
    event.preventDefault();
    take(dropped);
  });
}

/** @param {{ onEdit: () => void, onReplace: () => void }} hooks */
export function setUpInput({ onEdit, onReplace }) {
  /** @param {File} [chosen] */
  const use = (chosen) => {
    file = chosen;
    draw();
    onReplace();
  };
  EXAMPLES.forEach(({ text }, i) =>
    buttons[i]?.addEventListener('click', () => {
      field.value = text;
      use();
    }),
  );
  field.addEventListener('input', () => {
    draw();
    onEdit();
  });
  chooseFile.addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    if (picker.files?.[0]) use(picker.files[0]);
    // Or choosing the same file again would be no change.
    picker.value = '';
  });
  byId('remove-file', HTMLButtonElement).addEventListener('click', () => {
    use();
    field.focus();
  });
  acceptDrops(use);

  byId('examples', HTMLDivElement).append(...buttons);
  field.value = EXAMPLES[0].text;
  draw();
}
