import { elapsedMs } from '../../common';
import { CutInsideValue } from '../../common/text/rewriter';
import type { RehydrateResponse } from '../rehydrate/rehydrate.schema';
import type { RehydrateCall, Rehydrator } from '../rehydrate/rehydrator';
import { refusalOf, REVOKED, type Restoration, type Restored } from '../rehydrate/restoration';
import { mayHoldToken } from '../tokens/find-tokens';
import { assertListNotCut, HoldNothing, HoldValues } from './cutting/holdback';
import { Segmenter, type Segment, type View } from './cutting/segmenter';
import { guardedTypes } from './cutting/watch-list';
import { GuardLog } from './guard-log';
import { MAX_LISTED, Tally, TextStream, truncatedField } from './text-stream';

export type RestoreSummary = Omit<RehydrateResponse, 'restored_text' | 'restored_json'> & { truncated?: string[] };

/** Restores a text that arrives in chunks. The whole stream is one event for audit and metrics. */
export class RestoreStream extends TextStream {
  protected readonly segmenter: Segmenter;
  private readonly guardActs: boolean;
  private readonly guardLog: GuardLog;
  private readonly restored = new Tally<Restored>();
  private readonly unresolved = new Set<string>();
  private readonly truncated = new Set<string>();
  private repaired = 0;
  private busyMs = 0;

  constructor(
    private readonly rehydrator: Rehydrator,
    private readonly call: RehydrateCall,
  ) {
    super();
    const watch = guardedTypes(call.guardPolicy, call.channel);
    this.guardActs = watch !== undefined;
    this.guardLog = new GuardLog(rehydrator, call);
    this.segmenter = new Segmenter(watch ? new HoldValues(watch) : new HoldNothing(), (each) => this.restore(each));
  }

  /** Complete once `end` has returned. */
  get summary(): RestoreSummary {
    if (this.guardLog.isTruncated) this.truncated.add('guard.triggers');
    return {
      tokens_resolved: this.restored.count(),
      tokens_unresolved: [...this.unresolved],
      tokens_repaired: this.repaired,
      tokens_revoked: this.restored.count(({ mode }) => mode === REVOKED),
      guard: { triggers: this.guardLog.listed },
      stats: { rehydrate_time_ms: Math.round(this.busyMs * 1000) / 1000 },
      ...truncatedField(this.truncated),
    };
  }

  protected async complete(): Promise<void> {
    await this.guardLog.reader.end();
  }

  protected record(): void {
    this.rehydrator.report(this.call, this.restored.all(), this.guardLog.tally.all(), this.busyMs);
  }

  private async restore(segment: Segment): Promise<string | undefined> {
    const isGuarded = this.guardActs && !segment.isPlain;
    let result = segment.text;
    if (isGuarded || segment.asJson || mayHoldToken(result)) {
      const started = performance.now();
      const view = segment.view();
      const restoration = await this.rewrite(view, isGuarded);
      if (segment.asJson && !(await this.isSameAsJson(segment.asJson, restoration))) return undefined;
      this.guardLog.acted(segment, view, restoration.triggers);
      this.count(restoration);
      this.busyMs += elapsedMs(started);
      result = restoration.text;
    }
    await this.guardLog.reader.push(segment.text);
    return result;
  }

  private async rewrite({ source, window }: View, isGuarded: boolean): Promise<Restoration> {
    const restoration = await this.rehydrator.rewrite(this.call, source, { isGuarded, window });
    const { types } = this.call.guardPolicy;
    for (const [i, triggers] of restoration.triggers.entries()) {
      const listed = triggers.findLast(({ type }) => types.get(type)?.listItem);
      assertListNotCut(source.pieces[i]!, listed, window);
    }
    return restoration;
  }

  private async isSameAsJson(view: View, asText: Restoration): Promise<boolean> {
    try {
      const asJson = await this.rewrite(view, this.guardActs);
      const isRefused = [asText, asJson].some((each) => refusalOf(this.call.options, each));
      return asJson.text === asText.text && asJson.unresolved.size === asText.unresolved.size && !isRefused;
    } catch (error) {
      if (error instanceof CutInsideValue) return false;
      throw error;
    }
  }

  private count(restoration: Restoration): void {
    const refusal = refusalOf(this.call.options, restoration);
    if (refusal) throw refusal;
    for (const each of restoration.restored) this.restored.add(each);
    this.repaired += restoration.repaired;
    for (const token of restoration.unresolved) {
      // A copy, as a slice would keep its whole segment in memory.
      if (this.unresolved.size < MAX_LISTED) this.unresolved.add(structuredClone(token));
      else if (!this.unresolved.has(token)) this.truncated.add('tokens_unresolved');
    }
  }
}
