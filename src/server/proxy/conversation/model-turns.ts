import { parseJson, stringifyJson } from '../../../common/json/exact-json';
import { isJsonText } from '../../../common/json/json-scan';
import type { Piece, SplitText } from '../../../common/text/pieces';
import { digest, type ProxyMemory } from './memory';

/** Clients trim a reply, and write tool arguments anew, before they send them back. */
const asClientsKeepIt = (text: string): string => (isJsonText(text) ? stringifyJson(parseJson(text)) : text.trim());

/** Where in a conversation the model wrote. */
export interface TurnPlace {
  /** Stands for what the tokens meant then. Under any other meanings, a note is not found. */
  readonly meanings: string;
  /** How many turns the model had before. It tells apart two replies that look the same to the client. */
  readonly number: number;
}

/** The best key first. The other still fits when the client has dropped earlier turns. */
function keysOf({ meanings, number }: TurnPlace, restored: string): string[] {
  const key = digest('turn', meanings, asClientsKeepIt(restored));
  return [`${key} ${number}`, key];
}

/**
 * Restoring cannot be undone by detecting again: "J. Schneider" and a repaired token have lost their first form, and a
 * name that the model made up must stay. So what the model wrote is noted under what the client was given.
 */
export class ModelTurns {
  private unsaved = new Map<string, string>();

  constructor(private readonly memory: ProxyMemory) {}

  note(place: TurnPlace, written: string, restored: string): void {
    if (restored.trim() !== '') for (const key of keysOf(place, restored)) this.unsaved.set(key, written);
  }

  noteUnder(key: string, written: string): void {
    this.unsaved.set(key, written);
  }

  async save(): Promise<void> {
    const notes = this.unsaved;
    if (notes.size === 0) return;
    this.unsaved = new Map();
    await this.memory.put(notes);
  }

  /** What the model wrote, for each string of a turn that is known. */
  async recall(place: TurnPlace, turn: SplitText): Promise<Map<Piece, string>> {
    const strings = [...new Set(turn.pieces.map((piece) => piece.ancestorAt(1)))].filter(
      ({ leaf }) => leaf?.kind === 'string',
    );
    const keys = strings.map(({ text }) => keysOf(place, text));
    const notes = await this.memory.get(keys.flat());
    const written = new Map<Piece, string>();
    strings.forEach((piece, i) => {
      const key = keys[i]!.find((each) => notes.has(each));
      if (key !== undefined) written.set(piece, notes.get(key)!);
    });
    return written;
  }
}
