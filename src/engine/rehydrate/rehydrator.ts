import { elapsedMs, invalidInput, tooLarge, type Caller, type Limits } from '../../common';
import { parseJson } from '../../common/json/exact-json';
import { byPosition, type Span } from '../../common/span';
import type { Pace, Piece, SplitText } from '../../common/text/pieces';
import { inWindow, Rewriter, rewrittenWindow } from '../../common/text/rewriter';
import { exactlyOne, requestChecker } from '../../common/validation/request-checker';
import { readJson, readText } from '../../common/validation/text-size';
import type { Observer, RestoreEvent } from '../observer';
import type { GuardTrigger, OutputGuard } from '../output-guard/output-guard';
import type { Policy } from '../policy/policy';
import type { PolicyAccess } from '../policy/policy-access';
import type { RevocationLookup } from '../revocation/revocation-list';
import { revokedEntries } from '../revocation/revoked-entries';
import type { Session } from '../session/session';
import { SessionIndex } from '../session/session-index';
import type { Sessions } from '../session/sessions';
import { DELETED_MASK } from '../tokens/token';
import { NAME_CONTEXT } from './formatted-name';
import { RehydrateRequest, type RehydrateOptions, type RehydrateResponse } from './rehydrate.schema';
import { refusalOf, responseOf, REVOKED, type Reach, type Restoration, type Restored } from './restoration';
import type { Handover, Quoter, ResolvedToken, TokenFinder } from './restore-pieces';
import { resolveTokens, restorePiece } from './restore-pieces';
import { Restorer } from './restorer';

const checkRequest = requestChecker(RehydrateRequest);

const DELETED = { text: DELETED_MASK, mode: REVOKED };
/** The other modes give away nothing by which the value could be known. */
const SHOWING_MODES = ['full', 'formatted', 'partial'];

/** The session, policy and channel of one call, which may restore several texts. */
export interface RehydrateCall {
  readonly caller: Caller;
  readonly options: RehydrateOptions;
  readonly session: Session;
  /** Absent if the session's policy is gone. Then nothing is restored, but the text is still guarded. */
  readonly policy?: Policy;
  readonly guardPolicy: Policy;
  readonly channel: string;
  readonly restorer: Restorer;
  readonly findTokens: TokenFinder;
  /** For text that a program will run. Absent: values are written as they are. */
  readonly quoter?: Quoter;
  readonly onHandover?: (handover: Handover) => void;
}

/** The way back: a model's text goes in, and comes out with as much restored as its channel may see. */
export class Rehydrator {
  constructor(
    private readonly guard: OutputGuard,
    private readonly policies: PolicyAccess,
    private readonly sessions: Sessions,
    private readonly limits: Limits,
    private readonly revocations?: RevocationLookup,
    private readonly observer?: Observer,
  ) {}

  async rehydrate(caller: Caller, body: unknown): Promise<RehydrateResponse> {
    const request = checkRequest(body);
    const field = exactlyOne(request, ['output', 'output_json']);
    const { output, output_json: json } = request;
    const source = output === undefined ? readJson(json, field, this.limits) : readText(output, field, this.limits);
    const response = await this.rehydratePieces(caller, source, request);
    if (output === undefined) response.restored_json = parseJson(response.restored_text);
    return response;
  }

  /** For any format that has been split into pieces. */
  async rehydratePieces(caller: Caller, source: SplitText, options: RehydrateOptions): Promise<RehydrateResponse> {
    const started = performance.now();
    return this.restore(await this.open(caller, options), source, started);
  }

  /** Opens a session, its policy and a channel for a caller, to restore any number of texts with. */
  async open(caller: Caller, options: RehydrateOptions): Promise<RehydrateCall> {
    const session = (await this.sessions.open(caller.tenant, options))?.session;
    if (!session) throw invalidInput('Give session_state or session_id, from the transform call.');
    return this.openOn(caller, session, options);
  }

  /** The same, for a session that is in hand. `adapt` adds what the session itself says to its policy. */
  openOn(
    caller: Caller,
    session: Session,
    options: RehydrateOptions,
    adapt?: (policy: Policy) => Policy,
  ): RehydrateCall {
    const named = this.policies.source.find(
      this.policies.nameFor(caller, options.policy, session.policy),
      caller.tenant,
    );
    const policy = named && (adapt?.(named) ?? named);
    const channel = this.policies.channelFor(caller, policy, options.output_channel);
    const guardPolicy = policy ?? this.policies.policyFor({ tenant: caller.tenant });
    const restorer = new Restorer(session, policy, channel, options);
    const findTokens: TokenFinder = (text, unresolved) => resolveTokens(text, restorer, guardPolicy.types, unresolved);
    return { caller, options, session, policy, guardPolicy, channel, restorer, findTokens };
  }

  async restore(call: RehydrateCall, source: SplitText, started = performance.now()): Promise<RehydrateResponse> {
    const restoration = await this.rewrite(call, source, { isGuarded: true });
    const { observer } = this;
    if (!observer?.restoredSoon || refusalOf(call.options, restoration)) {
      return this.answer(call, source, restoration, started);
    }
    await observer.restoredSoon(eventOf(call, restoration.restored, restoration.triggers.flat(), elapsedMs(started)));
    return responseOf(source, restoration, started);
  }

  /** Records a restoration, and lets it out or refuses it. */
  answer(call: RehydrateCall, source: SplitText, restoration: Restoration, started: number): RehydrateResponse {
    const refusal = refusalOf(call.options, restoration);
    if (refusal?.code !== 'GUARDAI_TOKEN_REPAIR_FAILED') {
      this.report(call, refusal ? [] : restoration.restored, restoration.triggers.flat(), elapsedMs(started));
    }
    if (refusal) throw refusal;
    return responseOf(source, restoration, started);
  }

  /** What a text restores to with no guard. Nothing is recorded, so it is for comparing and not for handing out. */
  async echo(call: RehydrateCall, source: SplitText): Promise<string> {
    return (await this.rewrite(call, source, { isGuarded: false })).text;
  }

  /**
   * Restores, but neither refuses nor records: see `refusalOf` and `report`.
   * It asks for revocations each time, so that one made in the middle of a stream holds for the rest of it.
   */
  async rewrite(call: RehydrateCall, source: SplitText, { isGuarded, window }: Reach): Promise<Restoration> {
    const { options, session, guardPolicy: policy, restorer } = call;
    const { pieces, pace } = source;
    const wanted = <T extends Span>(spans: T[], i: number): T[] =>
      window ? inWindow(pieces[i]!, spans, window) : spans;
    const unresolved = new Set<string>();
    const allTokens = pieces.map(({ text }, i) => {
      const strays: (Span & { text: string })[] = [];
      const found = call.findTokens(text, strays);
      for (const stray of wanted(strays.sort(byPosition), i)) unresolved.add(stray.text);
      return found;
    });
    const tokens = allTokens.map(wanted);
    const resolved = tokens.flat().filter(({ entry }) => entry);
    // One long value under many tokens could otherwise fill the memory.
    const limit = pace ? 'file_text_bytes' : 'body_bytes';
    if (resolved.reduce((length, { entry }) => length + entry!.value.length, 0) > this.limits[limit]) {
      throw tooLarge('The size of the restored values', limit, this.limits[limit]);
    }

    let triggers = isGuarded ? await this.inspect(call, pieces, allTokens, pace) : pieces.map(() => []);
    const isActedOn = ({ action }: GuardTrigger): boolean => action !== 'warn';
    if (window) triggers = triggers.map((all, i) => wanted(all.filter(isActedOn), i));

    // Last of all that waits, so that the response is as fresh as it can be.
    const { revocations } = this;
    const used = new Set(resolved.map(({ entry }) => entry!));
    const revoked =
      revocations && used.size > 0 ? await revokedEntries(revocations, session, used, policy.types) : undefined;
    const restored: Restored[] = [];
    const quote = call.quoter?.(pieces, tokens);
    const textOf = (token: ResolvedToken, { text: around }: Piece): string => {
      const entry = token.entry!;
      const before = (): string => around.slice(Math.max(0, token.start - NAME_CONTEXT), token.start);
      const { text, mode } = revoked?.has(entry) ? DELETED : restorer.restore(entry, before);
      restored.push({ type: entry.type, mode });
      const quoted = quote?.(token, text, around.slice(token.start, token.end)) ?? text;
      if (call.onHandover && SHOWING_MODES.includes(mode)) {
        const after = around.slice(token.end, token.end + NAME_CONTEXT);
        call.onHandover({ entry, text: mode === 'partial' ? undefined : quoted, before: before(), after });
      }
      return quoted;
    };

    const rewriter = new Rewriter(source, options.span_unit ?? 'codepoint');
    pieces.forEach((piece, i) => restorePiece(piece, tokens[i]!, triggers[i]!, textOf, rewriter));
    const text = window ? rewrittenWindow(source, rewriter.finish(), window) : rewriter.finish();
    const repaired = resolved.filter(({ form }) => form !== 'exact').length;
    return { text, restored, repaired, unresolved, triggers, rewriter };
  }

  /** What the output guard finds in each piece. */
  inspect(
    { session, guardPolicy: policy, channel, findTokens }: RehydrateCall,
    pieces: readonly Piece[],
    tokens = pieces.map(({ text }) => findTokens(text)),
    pace?: Pace,
  ): Promise<GuardTrigger[][]> {
    const { language } = session.settings;
    const sessionValues = (): SessionIndex['values'] => SessionIndex.of(session, policy.types).values;
    return this.guard.inspect({ pieces, tokens, policy, channel, language, pace, sessionValues });
  }

  report(call: RehydrateCall, restored: readonly Restored[], triggers: RestoreEvent['triggers'], ms: number): void {
    this.observer?.restored(eventOf(call, restored, triggers, ms));
  }
}

const eventOf = (
  { caller, policy, session, channel }: RehydrateCall,
  restored: readonly Restored[],
  triggers: RestoreEvent['triggers'],
  ms: number,
): RestoreEvent => ({ caller, policy, sessionId: session.id, channel, restored, triggers, seconds: ms / 1000 });
