import { isJsonText } from '../../../common/json/json-scan';
import type { JsonObject, TextStream } from '../endpoint';
import { isObject, objectsIn, textOf } from '../wire/json';
import type { ReplyText } from '../wire/reply-text';
import { restoreShape } from '../wire/restore-shape';
import { ANNOTATION, shiftAnnotations } from './annotations';
import { FUNCTION_CALL, STREAMED_TEXTS, TOOL_CALL } from './chat.shapes';
import type { ChoiceStream } from './choices';
import { ContentParts } from './content-parts';

const TRANSCRIPT = 'transcript';

/** A tool call so far, with one more delta. Some servers repeat the id and the name in each, and some cut the name. */
function merged(call: JsonObject, delta: JsonObject): JsonObject {
  const result = { ...call };
  for (const [key, value] of Object.entries(delta)) {
    const before = call[key];
    const grows = key === 'arguments' || key === 'input' || (key === 'name' && value !== before);
    if (isObject(value)) result[key] = merged(isObject(before) ? before : {}, value);
    else if (grows && typeof value === 'string') result[key] = textOf(before) + value;
    else result[key] = before || value;
  }
  return result;
}

/** A name begins a call if it comes with a new id, or after arguments that are complete. */
function beginsAnotherCall(call: JsonObject, delta: JsonObject): boolean {
  if (!isObject(delta.function) || !delta.function.name) return false;
  if (delta.id && call.id && delta.id !== call.id) return true;
  const { name, arguments: soFar } = isObject(call.function) ? call.function : ({} as JsonObject);
  const hasNews = textOf(delta.function.arguments).trim() !== '' || delta.function.name !== name;
  // A server that repeats the id and the name in each delta may end with one that has nothing else.
  return (hasNews || (!delta.id && delta.index === undefined)) && isJsonText(textOf(soFar));
}

/**
 * One choice of a chat stream. Tool calls go out whole and last: clients take a call for complete, and parse it, as
 * soon as the next one begins.
 */
export class ChatChoice implements ChoiceStream {
  readonly empty = { delta: {} };
  private readonly streams = new Map<string, TextStream>();
  private readonly calls: JsonObject[] = [];
  private readonly annotations: JsonObject[] = [];
  private readonly content: ContentParts;
  private functionCall?: JsonObject;

  constructor(private readonly text: ReplyText) {
    this.content = new ContentParts(text);
  }

  async push(choice: JsonObject): Promise<JsonObject> {
    const { tool_calls, function_call, annotations, ...delta } = isObject(choice.delta) ? choice.delta : {};
    for (const call of objectsIn(tool_calls)) this.addToCall(call);
    if (isObject(function_call)) this.functionCall = merged(this.functionCall ?? {}, function_call);
    this.annotations.push(...objectsIn(annotations));
    for (const field of STREAMED_TEXTS) if (field !== 'content') await this.pushField(delta, field);
    if (delta.content) delta.content = await this.content.push(delta.content);
    if (isObject(delta.audio)) await this.pushField(delta.audio, TRANSCRIPT);
    return { delta };
  }

  async end(): Promise<JsonObject[]> {
    const { text } = this;
    const deltas: JsonObject[] = [];
    for (const [field, stream] of this.streams) {
      const rest = await stream.end();
      if (rest) deltas.push(field === TRANSCRIPT ? { audio: { transcript: rest } } : { [field]: rest });
    }
    const content = await this.content.end();
    if (content.length > 0) deltas.push({ content });
    if (this.annotations.length > 0) {
      const annotations = await restoreShape(this.annotations, ANNOTATION, text);
      shiftAnnotations(annotations, this.content.written, this.content.restored);
      deltas.push({ annotations });
    }
    if (this.functionCall) deltas.push({ function_call: await restoreShape(this.functionCall, FUNCTION_CALL, text) });
    for (const [index, call] of this.calls.entries()) {
      deltas.push({ tool_calls: [await restoreShape({ ...call, index }, TOOL_CALL, text)] });
    }
    return deltas.map((delta) => ({ delta }));
  }

  private async pushField(holder: JsonObject, field: string): Promise<void> {
    const chunk = textOf(holder[field]);
    if (chunk === '') return;
    const stream = this.streams.get(field) ?? this.text.stream();
    this.streams.set(field, stream);
    holder[field] = await stream.push(chunk);
  }

  /** Some servers give every call the same index, or none, and some the same id, or none. */
  private addToCall(delta: JsonObject): void {
    const at = this.calls.findLastIndex(({ index }) => index === delta.index);
    const call = this.calls[at];
    if (!call || beginsAnotherCall(call, delta)) this.calls.push(merged({}, delta));
    else this.calls[at] = merged(call, delta);
  }
}
