import type { Caller } from '../caller';
import { elapsedMs } from '../elapsed';
import { CoatcheckError, invalidInput, tooLarge } from '../errors';
import type { Limits } from '../limits';
import type { Observer, RestoreEvent } from '../observer';
import { outputBlocked, type GuardTrigger, type OutputGuard } from '../output-guard/output-guard';
import type { Policy } from '../policy/policy';
import type { PolicyAccess } from '../policy/policy-access';
import type { RevocationLookup } from '../revocation/revocation-list';
import { revokedEntries } from '../revocation/revoked-entries';
import type { Session, SessionEntry } from '../session/session';
import { SessionIndex } from '../session/session-index';
import type { Sessions } from '../session/sessions';
import { parseJson } from '../text/exact-json';
import type { SplitText } from '../text/pieces';
import { Rewriter } from '../text/rewriter';
import { DELETED_MASK } from '../tokens/token';
import { exactlyOne, requestChecker } from '../validation/request-checker';
import { readJson, readText } from '../validation/text-size';
import { RehydrateRequest, type RehydrateOptions, type RehydrateResponse } from './rehydrate.schema';
import { resolveTokens, restorePiece } from './restore-pieces';
import { Restorer } from './restorer';

const checkRequest = requestChecker(RehydrateRequest);

const DELETED = { text: DELETED_MASK, mode: 'revoked' };

type Restored = RestoreEvent['restored'][number];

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
}

/** The way back: a model's text goes in, and comes out with as much restored as its channel may see. */
export class Rehydrator {
  constructor(
    private readonly guard: OutputGuard,
    private readonly policies: PolicyAccess,
    private readonly sessions: Sessions,
    private readonly limits: Limits,
    private readonly hooks: { readonly revocations?: RevocationLookup; readonly observer?: Observer },
  ) {}

  async rehydrate(caller: Caller, body: unknown): Promise<RehydrateResponse> {
    const request = checkRequest(body);
    const field = exactlyOne(request, ['output', 'output_json']);
    if (request.output !== undefined) {
      return this.rehydratePieces(caller, readText(request.output, field, this.limits), request);
    }
    const response = await this.rehydratePieces(caller, readJson(request.output_json, field, this.limits), request);
    response.restored_json = parseJson(response.restored_text);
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
    const policy = this.policies.source.find(
      this.policies.nameFor(caller, options.policy, session.policy),
      caller.tenant,
    );
    const channel = this.policies.channelFor(caller, policy, options.output_channel);
    const guardPolicy = policy ?? this.policies.policyFor({ tenant: caller.tenant });
    const restorer = new Restorer(session, policy, channel, options);
    return { caller, options, session, policy, guardPolicy, channel, restorer };
  }

  /** Asks for revocations each time, so that one made in the middle of a stream holds for the rest of it. */
  async restore(call: RehydrateCall, source: SplitText, started = performance.now()): Promise<RehydrateResponse> {
    const { options, session, guardPolicy: policy, channel, restorer } = call;
    const { pieces } = source;
    const unresolved = new Set<string>();
    const tokens = pieces.map(({ text }) => resolveTokens(text, restorer, policy.types, unresolved));
    if (options.strict && unresolved.size > 0) {
      throw new CoatcheckError(
        'GUARDAI_TOKEN_REPAIR_FAILED',
        `strict is set, and tokens stayed unresolved: ${unresolved.size}.`,
      );
    }
    const resolved = tokens.flat().filter(({ entry }) => entry);
    // One long value under many tokens could otherwise fill the memory.
    if (resolved.reduce((length, { entry }) => length + entry!.value.length, 0) > this.limits.body_bytes) {
      throw tooLarge('The size of the restored values', 'body_bytes', this.limits.body_bytes);
    }

    const { language } = session.settings;
    const sessionValues = (): SessionIndex['values'] => SessionIndex.of(session, policy.types).values;
    const triggers = await this.guard.inspect({ pieces, tokens, policy, channel, language, sessionValues });
    const blocking = triggers.flat().filter(({ action }) => action === 'block');
    if (blocking.length > 0) {
      this.report(call, [], triggers.flat(), started);
      throw outputBlocked(blocking);
    }

    // Last of all that waits, so that the answer is as fresh as it can be.
    const { revocations } = this.hooks;
    const used = new Set(resolved.map(({ entry }) => entry!));
    const revoked =
      revocations && used.size > 0 ? await revokedEntries(revocations, session, used, policy.types) : undefined;
    const restored: Restored[] = [];
    const textOf = (entry: SessionEntry, before: () => string): string => {
      const { text, mode } = revoked?.has(entry) ? DELETED : restorer.restore(entry, before);
      restored.push({ type: entry.type, mode });
      return text;
    };

    const rewriter = new Rewriter(source, options.span_unit ?? 'codepoint');
    pieces.forEach((piece, i) => restorePiece(piece, tokens[i]!, triggers[i]!, textOf, rewriter));
    const text = rewriter.finish();
    this.report(call, restored, triggers.flat(), started);
    return {
      restored_text: text,
      tokens_resolved: resolved.length,
      tokens_unresolved: [...unresolved],
      tokens_repaired: resolved.filter(({ form }) => form !== 'exact').length,
      tokens_revoked: restored.filter(({ mode }) => mode === DELETED.mode).length,
      guard: {
        triggers: pieces.flatMap((piece, i) =>
          triggers[i]!.map((trigger) => ({
            type: trigger.type,
            action: trigger.action === 'mask' ? 'mask' : 'warn',
            ...rewriter.placeOf(piece, trigger),
          })),
        ),
      },
      stats: { rehydrate_time_ms: elapsedMs(started) },
    };
  }

  private report(call: RehydrateCall, restored: Restored[], triggers: GuardTrigger[], started: number): void {
    const { caller, policy, session, channel } = call;
    const seconds = elapsedMs(started) / 1000;
    this.hooks.observer?.restored({ caller, policy, sessionId: session.id, channel, restored, triggers, seconds });
  }
}
