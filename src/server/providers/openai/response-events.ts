import { stringifyJson } from '../../../common/json/exact-json';
import type { Destination, EventRestorer, JsonObject, TextStream } from '../endpoint';
import type { SseEvent } from '../upstream/upstream-reply';
import { cutShort, dataOf, entryOf, isObject, namedEvent, objectsIn, textOf } from '../wire/json';
import { restoreShape, toolOf } from '../wire/restore-shape';
import { ANNOTATION, shiftAnnotations } from './annotations';
import type { ResponseRestorer } from './response-restorer';
import { ITEM, PART, SHELL_OUTPUT } from './responses.shapes';

/** The texts that come as `<name>.delta`, with the field in which `<name>.done` repeats them. */
const STREAMED: Record<string, { field?: string; isForTool?: boolean; takes?: Destination['takes'] }> = {
  'response.output_text': { field: 'text' },
  'response.reasoning_text': { field: 'text' },
  'response.reasoning_summary_text': { field: 'text' },
  'response.refusal': { field: 'refusal' },
  'response.audio.transcript': {},
  'response.function_call_arguments': { field: 'arguments', isForTool: true },
  'response.mcp_call_arguments': { field: 'arguments', isForTool: true },
  'response.custom_tool_call_input': { field: 'input', isForTool: true, takes: 'text' },
  'response.code_interpreter_call_code': { field: 'code', isForTool: true },
  'response.shell_call_command': { field: 'command', isForTool: true, takes: 'script' },
};

interface OpenText {
  readonly stream: TextStream;
  /** The first delta, as a pattern for the last. */
  readonly delta: JsonObject;
  /** They point into the text, so they wait for its end. */
  readonly annotations: JsonObject[];
  written: string;
}

const keyOf = (name: string, { output_index, content_index, summary_index, command_index }: JsonObject): string =>
  stringifyJson([name, output_index, content_index, summary_index, command_index]);

/** The stream of the Responses API. */
export class ResponseEvents implements EventRestorer {
  private readonly open = new Map<string, OpenText>();
  private readonly tools = new Map<unknown, Destination>();
  private readonly shellOutputs = new Map<string, JsonObject>();
  private sequenceNumber?: number;
  private isClosed = false;

  constructor(private readonly response: ResponseRestorer) {}

  async next(event: SseEvent): Promise<SseEvent[]> {
    const data = dataOf(event);
    if (!data) return [event];
    data.type ??= event.event;
    if (typeof data.sequence_number === 'number') this.sequenceNumber ??= data.sequence_number;
    if (data.error || data.type === 'error' || data.type === 'response.failed') this.abandon(data.response);
    return (await this.restore(data)).map((restored) => this.numbered(restored));
  }

  end(): Promise<SseEvent[]> {
    return this.isClosed ? Promise.resolve([]) : Promise.reject(cutShort());
  }

  /** The flat fields are the format's own. Only `error` makes OpenAI's clients throw. */
  failure({ message, code }: { message: string; code: string }): SseEvent {
    const error = { code, message, param: null };
    return this.numbered({ type: 'error', ...error, error: { ...error, type: 'server_error' } });
  }

  private numbered(data: JsonObject): SseEvent {
    return namedEvent(this.sequenceNumber === undefined ? data : { ...data, sequence_number: this.sequenceNumber++ });
  }

  /** What is held back stays so, also where a failed response repeats it. */
  private abandon(response: unknown): void {
    this.isClosed = true;
    this.open.clear();
    if (isObject(response)) response.output = objectsIn(response.output).filter((item) => item.status === 'completed');
  }

  private async restore(data: JsonObject): Promise<JsonObject[]> {
    const type = textOf(data.type);
    const name = type.slice(0, type.lastIndexOf('.'));
    const isDone = type.endsWith('.done');
    const { text } = this.response;

    const streamed = entryOf(STREAMED, name);
    if (streamed) {
      const called = streamed.isForTool ? this.tools.get(data.output_index) : undefined;
      const tool = called && { ...called, takes: streamed.takes };
      // No value goes to a tool whose name is not known yet. The finished item has it, and is restored.
      if (streamed.isForTool && !tool) return [data];
      if (data.logprobs) data.logprobs = [];
      if (type.endsWith('.added')) return this.pushOpening(keyOf(name, data), data, streamed.field!, tool);
      if (!isDone) return this.push(keyOf(name, data), data, tool);
      const rest = await this.flush((key) => key === keyOf(name, data));
      if (streamed.field) data[streamed.field] = await text.whole(textOf(data[streamed.field]), tool);
      return [...rest, data];
    }

    if (name === 'response.shell_call_output_content') return this.restoreShellOutput(data, isDone);

    if (type === 'response.output_text.annotation.added') {
      data.annotation = await restoreShape(data.annotation, ANNOTATION, text);
      const annotated = this.open.get(keyOf('response.output_text', data));
      annotated?.annotations.push(data);
      return annotated ? [] : [data];
    }

    if (isObject(data.response)) {
      const isLast = type === 'response.completed' || type === 'response.incomplete';
      const rest = await this.flush(() => isLast);
      await this.response.restore(data.response);
      if (isLast) await this.response.bookmark(data.response);
      this.isClosed ||= isLast;
      return [...rest, data];
    }

    if (name === 'response.output_item' && isObject(data.item)) {
      this.tools.set(data.output_index, toolOf(data.item));
      const rest = await this.flush((_, { delta }) => isDone && delta.output_index === data.output_index);
      if (isDone) await this.response.bookmarkCompactions([data.item]);
      return [...rest, { ...data, item: await restoreShape(data.item, ITEM, text) }];
    }

    if (name === 'response.content_part' || name === 'response.reasoning_summary_part') {
      const rest = await this.flush((_, { delta }) => isDone && keyOf('', delta) === keyOf('', data));
      return [...rest, { ...data, part: await restoreShape(data.part, PART, text) }];
    }
    return [data];
  }

  private async push(key: string, delta: JsonObject, tool?: Destination): Promise<JsonObject[]> {
    const open = this.open.get(key) ?? { stream: this.response.text.stream(tool), delta, annotations: [], written: '' };
    this.open.set(key, open);
    open.written += textOf(delta.delta);
    const released = await open.stream.push(textOf(delta.delta));
    return released ? [{ ...delta, delta: released }] : [];
  }

  /** Deltas go on from the text that a command is added with, so that waits with them. */
  private async pushOpening(key: string, added: JsonObject, field: string, tool?: Destination): Promise<JsonObject[]> {
    const { [field]: opening, ...place } = added;
    const type = textOf(added.type).replace(/added$/, 'delta');
    return [{ ...added, [field]: '' }, ...(await this.push(key, { ...place, type, delta: opening }, tool))];
  }

  /** A delta has two texts, either of which may end inside a token. So each goes out whole, before its `.done`. */
  private async restoreShellOutput(data: JsonObject, isDone: boolean): Promise<JsonObject[]> {
    const key = keyOf('', data);
    const soFar = this.shellOutputs.get(key);
    if (!isDone) {
      const textIn = (delta: unknown, field: string): string => (isObject(delta) ? textOf(delta[field]) : '');
      const joined = (field: string): string => textIn(soFar?.delta, field) + textIn(data.delta, field);
      this.shellOutputs.set(key, { ...data, delta: { stdout: joined('stdout'), stderr: joined('stderr') } });
      return [];
    }
    this.shellOutputs.delete(key);
    const restore = (output: unknown): Promise<unknown> => restoreShape(output, SHELL_OUTPUT, this.response.text);
    const deltas = soFar ? [{ ...soFar, delta: await restore(soFar.delta) }] : [];
    return [...deltas, { ...data, output: await restore(data.output) }];
  }

  private async flush(isEnding: (key: string, open: OpenText) => boolean): Promise<JsonObject[]> {
    const events: JsonObject[] = [];
    for (const [key, open] of this.open) {
      if (!isEnding(key, open)) continue;
      this.open.delete(key);
      const rest = await open.stream.end();
      if (rest) events.push({ ...open.delta, delta: rest });
      if (open.annotations.length === 0) continue;
      const annotations = open.annotations.map(({ annotation }) => annotation);
      shiftAnnotations(annotations, open.written, await this.response.text.whole(open.written));
      events.push(...open.annotations);
    }
    return events;
  }
}
