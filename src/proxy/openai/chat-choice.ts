import type { TextStream } from '../conversation/reply-restorer';
import type { JsonObject } from '../endpoint';
import { isObject, objectsIn, textOf } from '../wire/json';
import type { ReplyText } from '../wire/reply-text';
import { restoreShape } from '../wire/restore-shape';
import { ANNOTATION, shiftAnnotations } from './annotations';
import { FUNCTION_CALL, STREAMED_TEXTS, TOOL_CALL } from './chat.shapes';
import type { ChoiceStream } from './choices';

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

/**
 * One choice of a chat stream. Tool calls go out whole and last: clients take a call for complete, and parse it, as
 * soon as the next one begins.
 */
export class ChatChoice implements ChoiceStream {
  readonly empty = { delta: {} };
  private readonly streams = new Map<string, TextStream>();
  private readonly calls: JsonObject[] = [];
  private readonly annotations: JsonObject[] = [];
  private functionCall?: JsonObject;
  private written = '';
  private restored = '';

  constructor(private readonly text: ReplyText) {}

  async push(choice: JsonObject): Promise<JsonObject> {
    const { tool_calls, function_call, annotations, ...delta } = isObject(choice.delta) ? choice.delta : {};
    for (const call of objectsIn(tool_calls)) this.addToCall(call);
    if (isObject(function_call)) this.functionCall = merged(this.functionCall ?? {}, function_call);
    this.annotations.push(...objectsIn(annotations));
    this.written += textOf(delta.content);
    for (const field of STREAMED_TEXTS) await this.pushField(delta, field);
    if (isObject(delta.audio)) await this.pushField(delta.audio, TRANSCRIPT);
    this.restored += textOf(delta.content);
    return { delta };
  }

  async end(): Promise<JsonObject[]> {
    const { text } = this;
    const deltas: JsonObject[] = [];
    for (const [field, stream] of this.streams) {
      const rest = await stream.end();
      if (field === 'content') this.restored += rest;
      if (rest) deltas.push(field === TRANSCRIPT ? { audio: { transcript: rest } } : { [field]: rest });
    }
    if (this.annotations.length > 0) {
      const annotations = await restoreShape(this.annotations, ANNOTATION, text);
      shiftAnnotations(annotations, this.written, this.restored);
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

  /** Some servers give every call the same index, or none. There, a new id with a name begins a new call. */
  private addToCall(delta: JsonObject): void {
    const at = this.calls.findLastIndex(({ index }) => index === delta.index);
    const call = this.calls[at];
    const isNamed = isObject(delta.function) && Boolean(delta.function.name);
    if (!call || (isNamed && delta.id && call.id && delta.id !== call.id)) this.calls.push(merged({}, delta));
    else this.calls[at] = merged(call, delta);
  }
}
