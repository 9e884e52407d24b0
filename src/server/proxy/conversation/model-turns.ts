import { parseJson, stringifyJson } from '../../../common/json/exact-json';
import { isJsonText } from '../../../common/json/json-scan';
import type { Piece, SplitText } from '../../../common/text/pieces';
import type { JsonObject } from '../../providers/endpoint';
import { isList, isObject, textOf } from '../../providers/wire/json';
import { digest, WITH_RENEWAL, type ProxyMemory } from './memory';

/** Clients trim a reply, and write tool arguments again, before they send them back. */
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

/** The key of the note that has a restored text as the model wrote it. */
export const asWrittenKey = (owner: string, restored: string): string => digest('as written', owner, restored.trim());

function signedTextsIn(value: unknown): [block: JsonObject, field: string][] {
  if (isList(value)) return value.flatMap(signedTextsIn);
  if (!isObject(value)) return [];
  if (!value.signature)
    return ['content', 'reasoning_details', 'thinking_blocks'].flatMap((key) => signedTextsIn(value[key]));
  return ['text', 'thinking'].flatMap((field): [JsonObject, string][] =>
    textOf(value[field]) ? [[value, field]] : [],
  );
}

/**
 * Signed reasoning goes up unscanned, as a change would break its signature. A client may have rebuilt it from the
 * restored `reasoning` of the same reply, so this puts back, in place, what the model wrote.
 */
export async function undoRestoringOfSignedTexts(memory: ProxyMemory, owner: string, turns: unknown[]): Promise<void> {
  const signed = signedTextsIn(turns);
  const keys = signed.map(([block, field]) => asWrittenKey(owner, textOf(block[field])));
  const notes = await memory.get(keys, WITH_RENEWAL);
  signed.forEach(([block, field], i) => (block[field] = notes.get(keys[i]!) ?? block[field]));
}
