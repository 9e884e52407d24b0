import { firstEndingAfter, type Span } from '../../common/span';
import { spanConverter } from '../../common/text/offsets';
import { outputBlocked, type GuardTrigger } from '../output-guard/output-guard';
import type { RehydrateResponse } from '../rehydrate/rehydrate.schema';
import type { RehydrateCall, Rehydrator } from '../rehydrate/rehydrator';
import { HOLD_EVERYTHING } from './cutting/holdback';
import { lengthIn, Segmenter, type Segment, type View } from './cutting/segmenter';
import { MAX_LISTED, Tally } from './text-stream';

/** The triggers of each piece, with their spans counted from the start of the window. */
function placed({ source, window }: View, triggers: readonly (readonly GuardTrigger[])[]): GuardTrigger[] {
  return source.pieces.flatMap((piece, i) =>
    triggers[i]!.map((trigger) => {
      const { start, end } = piece.spanAt(0, trigger);
      return { ...trigger, start: start - window.start, end: end - window.start };
    }),
  );
}

/** What the guard has to say of a whole stream. It reads behind the sender in long stretches, so warnings delay nothing. */
export class GuardLog {
  readonly listed: RehydrateResponse['guard']['triggers'] = [];
  readonly tally = new Tally<{ type: string; action: string }>();
  isTruncated = false;
  readonly reader = new Segmenter(HOLD_EVERYTHING, (segment) => this.read(segment));
  /** The masks that the reader has not reached. */
  private masks: Span[] = [];
  private position = 0;

  constructor(
    private readonly rehydrator: Rehydrator,
    private readonly call: RehydrateCall,
  ) {}

  /** Notes what the guard did to a segment on its way out. */
  acted({ offset }: Segment, view: View, triggers: readonly (readonly GuardTrigger[])[]): void {
    for (const { type, action, start, end } of placed(view, triggers)) {
      this.tally.add({ type, action });
      this.masks.push({ start: offset + start, end: offset + end });
    }
  }

  private async read(segment: Segment): Promise<string> {
    const { text, offset } = segment;
    const view = segment.view();
    const unit = this.call.options.span_unit ?? 'codepoint';
    const convert = spanConverter(view.source.text.slice(view.window.start), unit);
    for (const trigger of placed(view, await this.rehydrator.inspect(this.call, view.source.pieces))) {
      if (trigger.start < 0 || trigger.start >= text.length) continue;
      const mask = this.masks[firstEndingAfter(this.masks, offset + trigger.start)];
      const wasMasked = trigger.action === 'mask' && mask !== undefined && mask.start < offset + trigger.end;
      const { type, action } = trigger;
      if (!wasMasked) this.tally.add({ type, action: action === 'block' ? action : 'warn' });
      if (action === 'block') throw outputBlocked([trigger]);
      const { start, end } = convert(trigger);
      const span = { start: this.position + start, end: this.position + end };
      if (this.listed.length < MAX_LISTED) this.listed.push({ type, action: wasMasked ? 'mask' : 'warn', span });
      else this.isTruncated = true;
    }
    this.position += lengthIn(unit, text);
    this.masks = this.masks.slice(firstEndingAfter(this.masks, offset + text.length));
    return '';
  }
}
