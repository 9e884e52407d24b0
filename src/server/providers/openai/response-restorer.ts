import { stringifyJson } from '../../../common/json/exact-json';
import type { JsonObject, ReplyRestorer } from '../endpoint';
import { INSTRUCTION } from '../wire/guidance';
import { isList, objectsIn, textOf } from '../wire/json';
import { ReplyText } from '../wire/reply-text';
import { restoreShape } from '../wire/restore-shape';
import { compactionKeys } from '../wire/signatures';
import { IDENTITY } from './common.shapes';
import { ITEM } from './responses.shapes';

const ECHOED = ['instructions', 'metadata', 'prompt', 'tools', 'text', ...IDENTITY];

/** A stored prompt is echoed as a list of messages. */
function withoutInstruction(instructions: unknown): unknown {
  if (isList(instructions)) {
    return instructions.filter((item) => !stringifyJson(item).includes(JSON.stringify(INSTRUCTION)));
  }
  if (instructions === INSTRUCTION) return null;
  return typeof instructions === 'string' ? instructions.replace(`\n\n${INSTRUCTION}`, '') : instructions;
}

/** Restores a response, as often as a stream repeats it. */
export class ResponseRestorer {
  readonly text: ReplyText;
  private echo?: { written: string; restored: unknown };

  constructor(private readonly restorer: ReplyRestorer) {
    this.text = new ReplyText(restorer);
  }

  async restore(response: JsonObject): Promise<void> {
    if (isList(response.output)) response.output = await restoreShape(response.output, ITEM, this.text);
    // Not in OpenAI's own replies, whose clients compute it.
    if (textOf(response.output_text)) {
      const parts = objectsIn(response.output).flatMap((item) => objectsIn(item.content));
      response.output_text = parts.map((part) => (part.type === 'output_text' ? textOf(part.text) : '')).join('');
    }
    response.instructions &&= withoutInstruction(response.instructions);
    const echoed = Object.fromEntries(
      ECHOED.flatMap((key) => (response[key] ? [[key, this.restorer.unhashed(response[key])]] : [])),
    );
    const written = stringifyJson(echoed);
    if (this.echo?.written !== written) this.echo = { written, restored: await this.restorer.echo(echoed) };
    Object.assign(response, this.echo.restored);
  }

  /** Before the client learns that the response is complete, since it may go on from it at once. */
  async bookmark(response: JsonObject): Promise<void> {
    if (typeof response.id === 'string' && response.store !== false) await this.restorer.bookmark(response.id);
    await this.bookmarkCompactions(response.output);
  }

  async bookmarkCompactions(items: unknown): Promise<void> {
    for (const key of compactionKeys(objectsIn(items))) await this.restorer.bookmark(key);
  }
}
