import type { JsonObject, TextStream } from '../endpoint';
import { isObject, textOf } from '../wire/json';
import type { ReplyText } from '../wire/reply-text';
import { restoreShape } from '../wire/restore-shape';
import { PART } from './chat.shapes';

/** The `content` of a chat stream. Each delta is a string or, as Mistral sends it, a list of parts. */
export class ContentParts {
  /** Of the text alone, for the offsets of annotations. */
  written = '';
  restored = '';
  private stream?: TextStream;
  private thinking?: ContentParts;
  private isList = false;

  constructor(private readonly text: ReplyText) {}

  async push(content: unknown): Promise<string | unknown[]> {
    if (typeof content === 'string' && !this.thinking) {
      this.isList = false;
      return this.pushText(content);
    }
    this.isList = true;
    const parts: unknown[] = [];
    for (const item of [content].flat()) {
      const part = typeof item === 'string' ? { type: 'text', text: item } : item;
      if (!isObject(part)) continue;
      if (part.type === 'thinking') {
        this.thinking ??= new ContentParts(this.text);
        parts.push({ ...part, thinking: await this.thinking.push(part.thinking ?? []) });
        continue;
      }
      parts.push(...(await this.endThinking()));
      if (part.type === 'text') parts.push({ ...part, text: await this.pushText(textOf(part.text)) });
      else parts.push(await restoreShape(part, PART, this.text));
    }
    // A string stays one, unless the end of the reasoning has to go before it.
    if (typeof content !== 'string' || parts.length > 1) return parts;
    this.isList = false;
    return textOf((parts[0] as JsonObject).text);
  }

  /** What was held back, in the form of the last delta. */
  async end(): Promise<string | JsonObject[]> {
    const thinking = await this.endThinking();
    const rest = (await this.stream?.end()) ?? '';
    this.restored += rest;
    return this.isList ? [...thinking, ...(rest ? [{ type: 'text', text: rest }] : [])] : rest;
  }

  private async pushText(chunk: string): Promise<string> {
    this.written += chunk;
    const released = await (this.stream ??= this.text.stream()).push(chunk);
    this.restored += released;
    return released;
  }

  private async endThinking(): Promise<JsonObject[]> {
    const rest = (await this.thinking?.end()) ?? '';
    this.thinking = undefined;
    return rest.length > 0 ? [{ type: 'thinking', thinking: rest }] : [];
  }
}
