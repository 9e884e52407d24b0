import type { JsonObject } from '../../providers/endpoint';
import { isList, isObject, textOf } from '../../providers/wire/json';
import { digest, WITH_RENEWAL, type ProxyMemory } from './memory';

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
