import { byPosition, overlaps, type Span } from '../../common/span';
import { splitText } from '../../common/text/pieces';
import { inWindow, rewrittenWindow } from '../../common/text/rewriter';
import { isHidden } from '../policy/actions';
import { NO_CONTENT, type Session } from '../session/session';
import type { Judge, Judged } from '../transform/judge';
import { protect, type Protection, type ProtectionJob, type Tone } from '../transform/protect';
import type { SelectedPiece } from '../transform/select-values';
import type { SessionFields, TransformResponse } from '../transform/transform.schema';
import type { TransformCall, Transformer } from '../transform/transformer';
import { assertListNotCut, HoldValues } from './cutting/holdback';
import { lengthIn, Segmenter, type Segment } from './cutting/segmenter';
import { everyType } from './cutting/watch-list';
import { TextStream } from './text-stream';
import { TransformLog, type TransformLists } from './transform-log';

export type TransformSummary = TransformLists & Pick<TransformResponse, keyof SessionFields>;

/** Transforms a text that arrives in chunks. Its tokens can be restored once `end` has returned. */
export class TransformStream extends TextStream {
  protected readonly segmenter: Segmenter;
  private readonly log: TransformLog;
  /** The ids that this stream has handed out. */
  private readonly issued = new Set<string>();
  private tone: Tone;
  private position = 0;
  private saved?: SessionFields;

  private constructor(
    private readonly transformer: Transformer,
    private call: TransformCall,
    tone: Tone,
  ) {
    super();
    this.segmenter = new Segmenter(new HoldValues({ ...everyType(call.policy), trustsFullStops: true }), (segment) =>
      this.transform(segment),
    );
    this.tone = tone;
    this.log = new TransformLog((protection) => transformer.report(this.call, protection, this.session.id));
  }

  /** Whatever is wrong with the options or the session fails here, before any text. */
  static async open(transformer: Transformer, call: TransformCall): Promise<TransformStream> {
    await transformer.scan(call, splitText(''));
    const { language, formality } = call.opened?.session.settings ?? {};
    const tone = { language, formality };
    return new TransformStream(transformer, await transformer.grow(call, () => ({ ...NO_CONTENT, ...tone })), tone);
  }

  /** There once `end` has returned. */
  get summary(): TransformSummary {
    return { ...this.log.lists, ...this.saved! };
  }

  protected async complete(): Promise<void> {
    this.saved = await this.transformer.save(this.call, () => ({ ...NO_CONTENT, ...this.tone }));
  }

  protected record(): void {
    this.log.close();
  }

  private get session(): Session {
    return this.call.opened!.session;
  }

  private async transform(segment: Segment): Promise<string | undefined> {
    // Keys are evidence and escapes may hide a value, so JSON must not be read as text.
    if (segment.asJson) return undefined;
    const { source, window } = segment.view();
    await this.call.screening?.checkMore(segment.text);
    const scanned = await this.transformer.scan({ ...this.call, screening: undefined }, source);
    const protection = await this.protect({
      ...scanned,
      narrow: (selected, session) => this.narrow(selected, window, scanned.judge, session),
    });
    const { entries, language, formality } = protection.additions;
    for (const { id } of entries) this.issued.add(id);
    this.tone = { language, formality };
    this.log.add(protection, this.position - lengthIn(scanned.spanUnit, source.text.slice(0, window.start)));
    this.position += lengthIn(scanned.spanUnit, segment.text);
    return rewrittenWindow(source, protection.text, window);
  }

  /** A shared session is written to only when a segment adds to it. */
  private async protect(job: ProtectionJob): Promise<Protection> {
    let protection!: Protection;
    if (!this.call.opened!.isPrivate) {
      protection = protect(job, this.session);
      const { entries, reserved, links } = protection.additions;
      if (entries.length + reserved.length + links.length === 0) return protection;
    }
    this.call = await this.transformer.grow(this.call, (latest) => (protection = protect(job, latest)).additions);
    return protection;
  }

  /** Typed text that looks like a token of this very stream is too late to be skipped, so it is hidden as a value. */
  private narrow({ piece, ...found }: SelectedPiece, window: Span, judge: Judge, session: Session): SelectedPiece {
    const tokens = inWindow(piece, found.tokens, window);
    const values = inWindow(piece, found.values, window);
    const listed = values.findLast(({ entityType }) => entityType.listItem);
    assertListNotCut(piece, listed, window);
    const typed = tokens
      .filter((token) => token.form !== 'code' && this.issued.has(token.id))
      .filter((token) => !values.some((value) => isHidden(value) && overlaps(value, token)))
      .map(({ id, start, end }): Judged => {
        const finding = { type: session.entry(id)!.type, start, end, confidence: 1, detector: 'session' };
        return { ...judge.judge(finding, piece.text), action: 'tokenize' };
      });
    return { piece, tokens, values: typed.length === 0 ? values : values.concat(typed).sort(byPosition) };
  }
}
