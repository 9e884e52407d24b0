import { parseObject, readError, unexpectedReply } from './read-error';

export interface RawEvent {
  event: string;
  data: Record<string, unknown>;
}

/** Server-Sent Events with JSON data, from text that is cut anywhere. An `error` event is thrown. */
export class EventParser {
  private line = '';
  private event = '';
  private data = '';

  *feed(text: string): Generator<RawEvent> {
    const lines = text.split('\n');
    lines[0] = this.line + lines[0]!;
    this.line = lines.pop()!;
    for (const line of lines) {
      if (line.startsWith('event:')) this.event = line.slice('event:'.length).trim();
      else if (line.startsWith('data:')) this.data += line.slice('data:'.length);
      else if (line.trim() === '' && this.data !== '') yield this.take();
    }
  }

  private take(): RawEvent {
    const { event, data: json } = this;
    this.event = this.data = '';
    if (event === 'error') throw readError(json);
    const data = parseObject(json);
    if (!data) throw unexpectedReply('An event of the stream is not JSON.');
    return { event, data };
  }
}
