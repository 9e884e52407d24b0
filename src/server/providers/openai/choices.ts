import { stringifyJson } from '../../../common/json/exact-json';
import type { EventRestorer, JsonObject } from '../endpoint';
import type { SseEvent } from '../upstream/upstream-reply';
import { cutShort, dataOf, objectsIn } from '../wire/json';
import type { ReplyText } from '../wire/reply-text';
import { restoreShape } from '../wire/restore-shape';
import type { Rule } from '../wire/shape';

const DONE = '[DONE]';

/** Restores one field of each choice. `logprobs` spell out what the model wrote, so they stay only if that does. */
export async function restoreChoices(reply: JsonObject, field: string, rule: Rule, text: ReplyText): Promise<void> {
  for (const choice of objectsIn(reply.choices)) {
    const written = choice[field];
    choice[field] = await restoreShape(written, rule, text);
    if (choice.logprobs && stringifyJson(choice[field]) !== stringifyJson(written)) choice.logprobs = null;
  }
}

/** One choice of a stream. */
export interface ChoiceStream {
  /** The field of a choice that carries its text, and its value when there is none. */
  readonly empty: JsonObject;
  /** What may be shown now, in the place of that field. */
  push(choice: JsonObject): Promise<JsonObject>;
  /** What was held back, one item for each chunk. */
  end(): Promise<JsonObject[]>;
}

/** The stream of chat completions and completions: chunks with interleaved choices, then `[DONE]`. */
export class ChoiceEvents implements EventRestorer {
  private readonly open = new Map<unknown, ChoiceStream>();
  private readonly finished = new Set<unknown>();
  private lastChunk: JsonObject = {};
  private isClosed = false;

  constructor(private readonly openChoice: () => ChoiceStream) {}

  async next(event: SseEvent): Promise<SseEvent[]> {
    if (event.data.trim() === DONE) return this.close();
    const chunk = dataOf(event);
    if (chunk?.error) this.abandon();
    const choices = objectsIn(chunk?.choices);
    if (!chunk || choices.length === 0) return [event];
    this.lastChunk = chunk;

    const before: SseEvent[] = [];
    for (const choice of choices) {
      const index = choice.index ?? 0;
      const stream = this.open.get(index) ?? this.openChoice();
      this.open.set(index, stream);
      const shown = await stream.push(choice);
      // They would give away text that is still held back.
      if (choice.logprobs) choice.logprobs = null;
      if (choice.finish_reason && !this.isClosed) {
        const hasNews = stringifyJson(shown) !== stringifyJson(stream.empty);
        before.push(...(hasNews ? [this.chunkOf(index, shown)] : []), ...(await this.flush(index, stream)));
        Object.assign(choice, stream.empty);
      } else Object.assign(choice, shown);
    }
    return [...before, { ...event, data: stringifyJson(chunk) }];
  }

  /** Some compatible servers send no `[DONE]` after the last `finish_reason`. */
  async end(): Promise<SseEvent[]> {
    if (this.isClosed) return [];
    if (this.finished.size === 0 || [...this.open.keys()].some((index) => !this.finished.has(index))) throw cutShort();
    return this.close();
  }

  failure({ message, code }: { message: string; code: string }): SseEvent {
    return { data: JSON.stringify({ error: { message, type: 'server_error', param: null, code } }) };
  }

  private abandon(): void {
    this.isClosed = true;
    this.open.clear();
  }

  private async close(): Promise<SseEvent[]> {
    const events: SseEvent[] = [];
    if (!this.isClosed) for (const [index, stream] of this.open) events.push(...(await this.flush(index, stream)));
    this.isClosed = true;
    return [...events, { data: DONE }];
  }

  private async flush(index: unknown, stream: ChoiceStream): Promise<SseEvent[]> {
    this.open.delete(index);
    this.finished.add(index);
    return (await stream.end()).map((rest) => this.chunkOf(index, rest));
  }

  private chunkOf(index: unknown, content: JsonObject): SseEvent {
    const choices = [{ index, ...content, finish_reason: null }];
    return { data: stringifyJson({ ...this.lastChunk, usage: undefined, choices }) };
  }
}
