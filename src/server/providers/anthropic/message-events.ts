import type { EventRestorer, JsonObject, ReplyRestorer, TextStream } from '../endpoint';
import type { SseEvent } from '../upstream/upstream-reply';
import { cutShort, dataOf, isObject, namedEvent, textOf } from '../wire/json';
import { ReplyText } from '../wire/reply-text';
import { restoreShape, toolOf } from '../wire/restore-shape';
import { compactionKey } from '../wire/signatures';
import { BLOCK, CITATION, REPLY } from './messages.shapes';

const FIELDS = { text_delta: 'text', input_json_delta: 'partial_json' } as const;

interface OpenBlock {
  readonly block: JsonObject;
  text?: { readonly type: keyof typeof FIELDS; readonly stream: TextStream };
}

/** The stream of the Messages API. */
export class MessageEvents implements EventRestorer {
  private readonly open = new Map<unknown, OpenBlock>();
  private readonly text: ReplyText;
  private isClosed = false;

  constructor(private readonly restorer: ReplyRestorer) {
    this.text = new ReplyText(restorer);
  }

  async next(event: SseEvent): Promise<SseEvent[]> {
    const data = dataOf(event);
    if (!data) return [event];
    data.type ??= event.event;
    return (await this.restore(data))?.map(namedEvent) ?? [event];
  }

  end(): Promise<SseEvent[]> {
    return this.isClosed ? Promise.resolve([]) : Promise.reject(cutShort());
  }

  failure({ message, code }: { message: string; code: string }): SseEvent {
    return namedEvent({ type: 'error', error: { type: 'api_error', message, code } });
  }

  /** Undefined for an event that passes as it is. */
  private async restore(data: JsonObject): Promise<JsonObject[] | undefined> {
    switch (data.type) {
      case 'message_start':
        return [{ ...data, message: await restoreShape(data.message, REPLY, this.text) }];
      case 'content_block_start':
        return isObject(data.content_block) ? this.start(data, data.content_block) : undefined;
      case 'content_block_delta':
        return isObject(data.delta) ? this.add(data, data.delta) : undefined;
      case 'content_block_stop':
        return [...(await this.flush([data.index])), data];
      case 'message_delta': {
        const rest = await this.flush([...this.open.keys()]);
        return [...rest, { ...data, delta: await restoreShape(data.delta, REPLY, this.text) }];
      }
      case 'message_stop':
        this.isClosed = true;
        return [...(await this.flush([...this.open.keys()])), data];
      case 'error':
        this.isClosed = true;
        this.open.clear();
    }
    return undefined;
  }

  private async start(data: JsonObject, block: JsonObject): Promise<JsonObject[]> {
    const open = { block: { ...block } };
    this.open.set(data.index, open);
    // Deltas may go on from the text that a block begins with.
    const opening = block.type === 'text' ? textOf(block.text) : '';
    const restored = (await restoreShape(opening ? { ...block, text: '' } : block, BLOCK, this.text)) as JsonObject;
    if (opening) restored.text = await this.streamOf(open, 'text_delta').push(opening);
    return [{ ...data, content_block: restored }];
  }

  private async add(data: JsonObject, delta: JsonObject): Promise<JsonObject[] | undefined> {
    const { type } = delta;
    if (type === 'citations_delta') {
      return [{ ...data, delta: { ...delta, citation: await restoreShape(delta.citation, CITATION, this.text) } }];
    }
    const open = this.open.get(data.index) ?? { block: {} };
    this.open.set(data.index, open);
    if (type === 'compaction_delta') {
      open.block.content = textOf(open.block.content) + textOf(delta.content);
      open.block.encrypted_content = delta.encrypted_content;
    }
    // No value goes to a tool whose name is not known.
    if (type !== 'text_delta' && !(type === 'input_json_delta' && open.block.name)) return undefined;
    const released = await this.streamOf(open, type).push(textOf(delta[FIELDS[type]]));
    return released ? [{ ...data, delta: { ...delta, [FIELDS[type]]: released } }] : [];
  }

  private streamOf(open: OpenBlock, type: keyof typeof FIELDS): TextStream {
    open.text ??= { type, stream: this.text.stream(type === 'text_delta' ? undefined : toolOf(open.block)) };
    return open.text.stream;
  }

  private async flush(indexes: unknown[]): Promise<JsonObject[]> {
    const events: JsonObject[] = [];
    for (const index of indexes) {
      const { block = {}, text } = this.open.get(index) ?? {};
      this.open.delete(index);
      const compaction = compactionKey(block);
      if (compaction) await this.restorer.bookmark(compaction);
      const rest = await text?.stream.end();
      if (!text || !rest) continue;
      events.push({ type: 'content_block_delta', index, delta: { type: text.type, [FIELDS[text.type]]: rest } });
    }
    return events;
  }
}
