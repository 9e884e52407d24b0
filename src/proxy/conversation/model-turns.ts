import { parseJson, stringifyJson } from '../../text/exact-json';
import { isJsonText } from '../../text/json-scan';
import type { Piece, SplitText } from '../../text/pieces';
import { digest } from './digest';
import type { ProxyMemory } from './memory';

/** Clients trim a reply, and write tool arguments anew, before they send them back. */
const asClientsKeepIt = (text: string): string => (isJsonText(text) ? stringifyJson(parseJson(text)) : text.trim());

/**
 * Restoring cannot be undone by detecting again: "J. Schneider" and a repaired token have lost their first form, and a
 * name that the model made up must stay. So what the model wrote is noted under what the client was given.
 */
export class ModelTurns {
  private unsaved = new Map<string, string>();

  constructor(private readonly memory: ProxyMemory) {}

  /** `meanings` stands for what the tokens meant when the model wrote. Under any other meanings, the note is not found. */
  note(meanings: string, written: string, restored: string): void {
    if (restored.trim() !== '') this.unsaved.set(digest('turn', meanings, asClientsKeepIt(restored)), written);
  }

  async save(): Promise<void> {
    const notes = this.unsaved;
    if (notes.size === 0) return;
    this.unsaved = new Map();
    await this.memory.put(notes);
  }

  /** What the model wrote, for each string of a turn that is known. */
  async recall(meanings: string, turn: SplitText): Promise<Map<Piece, string>> {
    const strings = [...new Set(turn.pieces.map((piece) => piece.ancestorAt(1)))].filter(
      ({ leaf }) => leaf?.kind === 'string',
    );
    const keys = strings.map(({ text }) => digest('turn', meanings, asClientsKeepIt(text)));
    const notes = await this.memory.get(keys);
    return new Map(
      strings.flatMap((piece, i) => (notes.has(keys[i]!) ? [[piece, notes.get(keys[i]!)!] as const] : [])),
    );
  }
}
