import type { Caller } from '../caller';
import type { Detection } from '../detection/detection';
import { tellingText } from '../detection/locale';
import { formalityOf } from '../detection/traits';
import { elapsedMs } from '../elapsed';
import type { Limits } from '../limits';
import type { PolicyAccess } from '../policy/policy-access';
import type { Sessions } from '../session/sessions';
import { parseJson } from '../text/exact-json';
import type { SplitText } from '../text/pieces';
import { instructionsFor } from './entity-context';
import { Judge } from './judge';
import { protect, type Protection } from './protect';
import { scanOptionsFor } from './scan-options';
import { checkTransformRequest, readInput } from './transform-input';
import type { TransformOptions, TransformResponse } from './transform.schema';

/** The way in: text goes in, safe text and a session come out. */
export class Transformer {
  constructor(
    private readonly detection: Detection,
    private readonly policies: PolicyAccess,
    private readonly sessions: Sessions,
    private readonly limits: Limits,
  ) {}

  async transform(caller: Caller, body: unknown): Promise<TransformResponse> {
    const request = checkTransformRequest(body);
    const { kind, source } = readInput(request, this.limits);
    const response = await this.transformPieces(caller, source, request);
    if (kind === 'json') response.safe_json = parseJson(response.safe_text);
    if (kind === 'messages')
      response.safe_messages = parseJson(response.safe_text) as TransformResponse['safe_messages'];
    return response;
  }

  /** For any format that has been split into pieces. */
  async transformPieces(caller: Caller, source: SplitText, options: TransformOptions): Promise<TransformResponse> {
    const opened = await this.sessions.open(caller.tenant, options);
    const policy = this.policies.policyFor(caller, options.policy, opened?.session.policy);
    const scanOptions = scanOptionsFor(this.detection, caller, policy, options);
    const telling = tellingText(source.pieces);
    const language = scanOptions.language ?? telling.language ?? opened?.session.settings.language;
    const { destination, provider, model } = options.context ?? {};
    const judge = new Judge(policy, { destination, provider, model, language }, options.protection_overrides);

    const started = performance.now();
    const scanned = await this.detection.scan(source.pieces, scanOptions);
    const detected = performance.now();

    const tone = { language, formality: formalityOf(telling.text, language ?? 'en') };
    const job = { source, scanned, judge, tone, spanUnit: options.span_unit ?? 'codepoint' };
    const { session_mode: mode, ttl_seconds: ttlSeconds } = options;
    let protection!: Protection;
    const saved = await this.sessions.extend(
      opened,
      { tenant: caller.tenant, policy: policy.name, mode, ttlSeconds },
      (session) => (protection = protect(job, session)).additions,
    );

    const { entities, context } = protection;
    return {
      safe_text: protection.text,
      session_id: saved.session.id,
      session_state: saved.blob,
      session_mode: saved.mode,
      expires_at: new Date(saved.session.settings.expiresAt).toISOString(),
      entity_context: context,
      instructions: instructionsFor(context),
      entities,
      stats: {
        entities_detected: entities.length,
        entities_transformed: entities.filter(({ action }) => action !== 'allow' && action !== 'block').length,
        entities_blocked: entities.filter(({ action }) => action === 'block').length,
        detection_time_ms: elapsedMs(started, detected),
        transform_time_ms: elapsedMs(detected),
      },
    };
  }
}
