import { setImmediate as nextTurn } from 'node:timers/promises';
import { asFailure, CoatcheckError, invalidInput, tooLarge, type Caller, type Limits } from '../../common';
import { isRecord, requestChecker } from '../../common/validation/request-checker';
import type { Inspector } from '../inspect/inspector';
import { checkTransformRequest, readInput, withParsedOutput } from '../transform/transform-input';
import type { SessionFields, TransformOptions } from '../transform/transform.schema';
import type { Transformer } from '../transform/transformer';
import { BatchDetectRequest, BatchTransformRequest, type FailedItem } from './batch.schema';

const MAX_BUSY_MS = 10;
const MAX_SIDE_BY_SIDE = 16;
const SHORT_TEXT = 2048;
const OF_THE_SESSION = ['session_id', 'session_state', 'session_mode', 'ttl_seconds', 'policy'] as const;

const checkTransform = requestChecker(BatchTransformRequest);
const checkDetect = requestChecker(BatchDetectRequest);

export interface BatchResponse extends Partial<SessionFields> {
  readonly results: readonly ({ index: number } | FailedItem)[];
}

type Outcome<T> = T | CoatcheckError;

const numbered = (outcomes: readonly object[]): BatchResponse['results'] =>
  outcomes.map((outcome, index) =>
    outcome instanceof CoatcheckError ? { index, error: outcome.message, code: outcome.code } : { index, ...outcome },
  );

type Item = Record<string, unknown>;

const withDefaults = (item: Item, defaults: object): Item => ({
  ...defaults,
  ...Object.fromEntries(Object.entries(item).filter(([, value]) => value !== null)),
});

/** Items that name a session keep their order, and a long one would keep other callers waiting. */
const mayRunBesideOthers = (item?: Item): boolean =>
  typeof item?.input === 'string' && item.input.length <= SHORT_TEXT && !item.session_id && !item.session_state;

/** Calls that pass through each step side by side find its code in the processor's cache. */
function groupsOf(items: readonly (Item | undefined)[]): (Item | undefined)[][] {
  const groups: (Item | undefined)[][] = [];
  for (const item of items) {
    const last = groups.at(-1);
    if (last && last.length < MAX_SIDE_BY_SIDE && [last[0], item].every(mayRunBesideOthers)) last.push(item);
    else groups.push([item]);
  }
  return groups;
}

/** Many calls in one. An item that fails takes no other with it. */
export class Batch {
  constructor(
    private readonly transformer: Transformer,
    private readonly inspector: Inspector,
    private readonly limits: Limits,
  ) {}

  async detect(caller: Caller, body: unknown): Promise<BatchResponse> {
    const { items, ...defaults } = checkDetect(body);
    return { results: numbered(await this.each(items, defaults, (item) => this.inspector.detect(caller, item))) };
  }

  async transform(caller: Caller, body: unknown): Promise<BatchResponse> {
    const { items, shared_session: isShared, ...defaults } = checkTransform(body);
    if (isShared) return this.transformInOneSession(caller, items, defaults);
    return { results: numbered(await this.each(items, defaults, (item) => this.transformer.transform(caller, item))) };
  }

  /** The session is opened, stored and encrypted once, whatever the number of items. */
  private async transformInOneSession(
    caller: Caller,
    items: unknown[],
    defaults: TransformOptions,
  ): Promise<BatchResponse> {
    const { transformer } = this;
    const call = await transformer.begin(caller, defaults);
    const shared = { ...defaults, policy: call.policy.name };
    const scanned = await this.each(items, shared, async (item) => {
      const request = checkTransformRequest(item);
      const own = OF_THE_SESSION.find((field) => request[field] !== shared[field]);
      if (own) throw invalidInput(`With shared_session, give ${own} beside items, not in one.`);
      const { kind, source } = readInput(request, this.limits);
      const itemCall = transformer.withOwnScreening(call);
      return { kind, call: itemCall, job: await transformer.scan(itemCall, source, request) };
    });
    const texts = scanned.flatMap((item) => (item instanceof CoatcheckError ? [] : [item]));
    const { results, session } = await transformer.commitEach(call, texts);
    const outcomes = scanned.map((item) => {
      if (item instanceof CoatcheckError) return item;
      const result = results.shift()!;
      return result instanceof CoatcheckError ? result : withParsedOutput(result, item.kind);
    });
    return { results: numbered(outcomes), ...session };
  }

  private async each<T>(items: unknown[], defaults: object, work: (item: object) => Promise<T>): Promise<Outcome<T>[]> {
    const { batch_items: limit } = this.limits;
    if (items.length > limit) throw tooLarge('The number of items', 'batch_items', limit);
    const outcomes: Outcome<T>[] = [];
    let busySince = performance.now();
    const run = async (item?: Item): Promise<Outcome<T>> =>
      item ? work(item).catch(asFailure) : invalidInput('An item must be an object.');
    for (const group of groupsOf(items.map((item) => (isRecord(item) ? withDefaults(item, defaults) : undefined)))) {
      outcomes.push(...(await Promise.all(group.map(run))));
      if (performance.now() - busySince < MAX_BUSY_MS) continue;
      // Lets other callers in.
      await nextTurn();
      busySince = performance.now();
    }
    return outcomes;
  }
}
