import { asFailure, CoatcheckError, elapsedMs, type Caller, type Limits } from '../../common';
import type { SplitText } from '../../common/text/pieces';
import type { Detection } from '../../detection/detection';
import { languageSample } from '../../detection/languages/locale';
import { formalityOf } from '../../detection/names/traits/formality';
import { Screening, untrustedText } from '../input-guard/screening';
import type { Observer } from '../observer';
import { isBlocked, isHidden } from '../policy/actions';
import type { Policy } from '../policy/policy';
import type { PolicyAccess } from '../policy/policy-access';
import type { Session } from '../session/session';
import { SessionDraft } from '../session/session-draft';
import type { Extension, OpenedSession, SavedSession, SessionPlan, Sessions } from '../session/sessions';
import { instructionsFor } from './entity-context';
import { Judge } from './judge';
import { protect, type Protection, type ProtectionJob } from './protect';
import { scanOptionsFor } from './scan-options';
import { checkTransformRequest, readInput, withParsedOutput } from './transform-input';
import type { SessionFields, TransformOptions, TransformResponse, TransformResult } from './transform.schema';

/** The session and the policy of one call, which may transform several texts. */
export interface TransformCall {
  readonly caller: Caller;
  readonly opened?: OpenedSession;
  readonly policy: Policy;
  readonly options: TransformOptions;
  /** Absent when the policy's input guard is off. `scan` puts its text through it. */
  readonly screening?: Screening;
}

/** The way in: text goes in, safe text and a session come out. */
export class Transformer {
  constructor(
    private readonly detection: Detection,
    private readonly policies: PolicyAccess,
    private readonly sessions: Sessions,
    private readonly limits: Limits,
    private readonly observer?: Observer,
  ) {}

  async transform(caller: Caller, body: unknown): Promise<TransformResponse> {
    const request = checkTransformRequest(body);
    const { kind, source } = readInput(request, this.limits);
    const call = await this.begin(caller, request);
    const job = await this.scan(call, source);
    const { response } = await this.commit(call, (latest) => protect(job, latest));
    return withParsedOutput(response, kind);
  }

  /** Opens the session and chooses the policy. `scan` and `commit` follow. */
  async begin(caller: Caller, options: TransformOptions): Promise<TransformCall> {
    const opened = await this.sessions.open(caller.tenant, options);
    const policy = this.policies.policyFor(caller, options.policy, opened?.session.policy);
    return this.withOwnScreening({ caller, opened, options, policy });
  }

  /** The call, for an input that the input guard judges by itself. */
  withOwnScreening(call: TransformCall): TransformCall {
    const { caller, policy } = call;
    return policy.inputGuard === 'off' ? call : { ...call, screening: new Screening(caller, policy, this.observer) };
  }

  async scan(call: TransformCall, source: SplitText, options = call.options): Promise<ProtectionJob> {
    const { caller, opened, policy } = call;
    const scanOptions = scanOptionsFor(this.detection, caller, policy, options);
    if (call.screening) await call.screening.check(untrustedText(source));
    const sample = languageSample(source.pieces);
    const language = scanOptions.language ?? sample.language ?? opened?.session.settings.language;
    const { destination, provider, model } = options.context ?? {};
    const judge = new Judge(policy, { destination, provider, model, language }, options.protection_overrides);
    const tone = { language, formality: formalityOf(sample.text, language ?? 'en') };
    const started = performance.now();
    const { pieces, pace, asked } = source;
    const ofSource = (pace ?? asked) ? { ...scanOptions, pace, asked } : scanOptions;
    const scanned = await this.detection.scan(pieces, ofSource, sample);
    return {
      source,
      scanned,
      judge,
      tone,
      spanUnit: options.span_unit ?? 'codepoint',
      detectionMs: elapsedMs(started),
    };
  }

  /**
   * Protects, saves and reports. `protectIn` gets the latest state of the session and must not change it: it runs again
   * if another call has added to the session meanwhile. If it throws, nothing is saved.
   */
  async commit<P extends Protection>(
    call: TransformCall,
    protectIn: (latest: Session) => P,
  ): Promise<{ protection: P; response: TransformResponse }> {
    let protection!: P;
    const session = await this.save(call, (latest) => (protection = protectIn(latest)).additions);
    return { protection, response: Object.assign(this.report(call, protection, session.session_id), session) };
  }

  /** `commit` for several texts, with one write. Each text sees the tokens of those before it, and fails by itself. */
  async commitEach(
    call: TransformCall,
    texts: readonly { call: TransformCall; job: ProtectionJob }[],
  ): Promise<{ results: (TransformResult | CoatcheckError)[]; session: SessionFields }> {
    let protections: (Protection | CoatcheckError)[] = [];
    const session = await this.save(call, (latest) => {
      const draft = new SessionDraft(latest);
      draft.reserveTokensOf(texts.flatMap(({ job }) => job.source.pieces));
      protections = texts.map(({ job }) => {
        try {
          const protection = protect(job, draft.session);
          draft.add(protection.additions);
          return protection;
        } catch (error) {
          return asFailure(error);
        }
      });
      return draft.additions;
    });
    const results = protections.map((each, i) =>
      each instanceof CoatcheckError ? each : this.report(texts[i]!.call, each, session.session_id),
    );
    return { results, session };
  }

  /** For a stream: adds to the session, atomically if it is shared, and gives the call to go on with. `save` must follow. */
  async grow(call: TransformCall, plan: SessionPlan): Promise<TransformCall> {
    return { ...call, opened: await this.sessions.grow(call.opened, extensionOf(call), plan) };
  }

  /** By itself, for a session whose content is not that of one protected text. */
  async save(call: TransformCall, plan: SessionPlan): Promise<SessionFields> {
    return fieldsOf(await this.sessions.extend(call.opened, extensionOf(call), plan));
  }

  /** By itself, for a protection that is not saved. It tells the observer. */
  report({ caller, policy, screening }: TransformCall, protection: Protection, sessionId: string): TransformResult {
    const { text, entities, context, detectionMs, transformMs } = protection;
    const seconds = (detectionMs + transformMs) / 1000;
    this.observer?.transformed({ caller, policy, sessionId, seconds, entities });
    const violations = screening?.violations ?? [];
    return {
      safe_text: text,
      entity_context: context,
      instructions: instructionsFor(context),
      entities,
      ...(violations.length > 0 && { input_guard: { violation_types: violations } }),
      stats: {
        entities_detected: entities.length,
        entities_transformed: entities.filter((entity) => isHidden(entity) && !isBlocked(entity)).length,
        entities_blocked: entities.filter(isBlocked).length,
        detection_time_ms: detectionMs,
        transform_time_ms: transformMs,
      },
    };
  }
}

const extensionOf = ({ caller, policy, options }: TransformCall): Extension => ({
  tenant: caller.tenant,
  policy: policy.name,
  mode: options.session_mode,
  ttlSeconds: options.ttl_seconds,
});

const fieldsOf = ({ session, blob, mode }: SavedSession): SessionFields => ({
  session_id: session.id,
  session_state: blob,
  session_mode: mode,
  expires_at: new Date(session.settings.expiresAt).toISOString(),
});
