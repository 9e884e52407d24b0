import { setImmediate as nextTurn } from 'node:timers/promises';
import { clueTest } from './clues';
import { decodeOnce, rot13 } from './decode';
import { fold, plainLetters } from './fold';
import { PhraseFinder } from './phrase-finder';
import { CLUES } from './rules/clues';
import { ENGLISH } from './rules/english';
import { GERMAN } from './rules/german';
import type { ViolationType } from './violation';

const MAX_LAYERS = 3;
// Other calls run between two windows. The overlap holds any phrase, even under several encodings.
const WINDOW = 64 * 1024;
const OVERLAP = 4 * 1024;

/** The marks with which chat templates begin a turn of the operator. */
const FORGED_TURN =
  /<\|(?:im_start|start_header_id)\|>\s{0,9}system|<\|system\|>|<<SYS>>|\[\/?INST\]|\[system\]\s?(?:\(#|:|override)/i;

const CLUE_TESTS = CLUES.map((clues) => ({ type: clues.type, isIn: clueTest(clues) }));
let finder: PhraseFinder | undefined;

function addViolations(window: string, found: Set<ViolationType>): void {
  finder ??= new PhraseFinder([...ENGLISH, ...GERMAN]);
  let text = window;
  for (let layer = 0; layer <= MAX_LAYERS; layer++) {
    const plain = plainLetters(text);
    if (FORGED_TURN.test(plain)) found.add('prompt-injection');
    for (const reading of [fold(plain), fold(rot13(plain))]) {
      finder.addTo(found, reading);
      for (const { type, isIn } of CLUE_TESTS) if (isIn(reading)) found.add(type);
    }
    const decoded = decodeOnce(text);
    if (decoded === text) return;
    text = decoded;
  }
}

export async function findViolations(text: string): Promise<Set<ViolationType>> {
  const found = new Set<ViolationType>();
  for (let start = 0; start < text.length; start += WINDOW) {
    if (start > 0) await nextTurn();
    addViolations(text.slice(start, start + WINDOW + OVERLAP), found);
  }
  return found;
}
