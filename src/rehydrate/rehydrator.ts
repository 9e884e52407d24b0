import type { Caller } from '../caller';
import { elapsedMs } from '../elapsed';
import { CoatcheckError, invalidInput, tooLarge } from '../errors';
import type { Limits } from '../limits';
import { outputBlocked, type OutputGuard } from '../output-guard/output-guard';
import type { PolicyAccess } from '../policy/policy-access';
import { SessionIndex } from '../session/session-index';
import type { Sessions } from '../session/sessions';
import { parseJson } from '../text/exact-json';
import type { SplitText } from '../text/pieces';
import { Rewriter } from '../text/rewriter';
import { exactlyOne, requestChecker } from '../validation/request-checker';
import { readJson, readText } from '../validation/text-size';
import { RehydrateRequest, type RehydrateOptions, type RehydrateResponse } from './rehydrate.schema';
import { resolveTokens, restorePiece } from './restore-pieces';
import { Restorer } from './restorer';

const checkRequest = requestChecker(RehydrateRequest);

/** The way back: a model's text goes in, and comes out with as much restored as its channel may see. */
export class Rehydrator {
  constructor(
    private readonly guard: OutputGuard,
    private readonly policies: PolicyAccess,
    private readonly sessions: Sessions,
    private readonly limits: Limits,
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
    const session = (await this.sessions.open(caller.tenant, options))?.session;
    if (!session) throw invalidInput('Give session_state or session_id, from the transform call.');
    const own = this.policies.source.find(this.policies.nameFor(caller, options.policy, session.policy), caller.tenant);
    const channel = this.policies.channelFor(caller, own, options.output_channel);
    const restorer = new Restorer(session, own, channel, options);
    // With the session's policy gone nothing is restored, but the text is still guarded.
    const policy = own ?? this.policies.policyFor({ tenant: caller.tenant });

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
    if (blocking.length > 0) throw outputBlocked(blocking);

    const rewriter = new Rewriter(source, options.span_unit ?? 'codepoint');
    pieces.forEach((piece, i) => restorePiece(piece, tokens[i]!, triggers[i]!, restorer, rewriter));
    return {
      restored_text: rewriter.finish(),
      tokens_resolved: resolved.length,
      tokens_unresolved: [...unresolved],
      tokens_repaired: resolved.filter(({ form }) => form !== 'exact').length,
      tokens_revoked: 0,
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
}
