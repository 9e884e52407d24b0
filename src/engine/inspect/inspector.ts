import { elapsedMs, type Caller, type Limits, type Span } from '../../common';
import type { SpanUnit } from '../../common/text/offsets';
import { exactlyOne, requestChecker } from '../../common/validation/request-checker';
import { readText } from '../../common/validation/text-size';
import type { Detection, ScanOptions } from '../../detection/detection';
import { isCustom, type Finding } from '../../detection/detector';
import type { EntityType } from '../../detection/entities/entity-type';
import { selectTypes } from '../../detection/entities/select-types';
import { languageOfText } from '../../detection/languages/locale';
import type { Precedence } from '../../detection/merge';
import { isHidden, isReversible } from '../policy/actions';
import type { Policy } from '../policy/policy';
import type { PolicyAccess } from '../policy/policy-access';
import { byProtection, Judge } from '../transform/judge';
import { roundConfidence } from '../transform/protect';
import { scanOptionsFor } from '../transform/scan-options';
import { DetectRequest, EvaluateRequest, type DetectResponse, type EvaluateResponse } from './inspect.schema';
import { listValues, type ListedValue } from './value-lister';

const checkDetect = requestChecker(DetectRequest);
const checkEvaluate = requestChecker(EvaluateRequest);

interface Subject {
  readonly type: EntityType;
  readonly value?: string;
  readonly impersonal: boolean;
  readonly span?: Span;
}

/** Settles an overlap with a custom finding as a transform would. */
function asInTransform(policy: Policy): Precedence<Finding> {
  const judge = new Judge(policy, {});
  return (a, b) => (isCustom(a) || isCustom(b) ? byProtection(judge.judge(a, ''), judge.judge(b, '')) : 0);
}

/** Answers "what is in this text?" and "what would the policy do?", with no session. */
export class Inspector {
  constructor(
    private readonly detection: Detection,
    private readonly policies: PolicyAccess,
    private readonly limits: Limits,
  ) {}

  async detect(caller: Caller, body: unknown): Promise<DetectResponse> {
    const request = checkDetect(body);
    const policy = this.policies.policyFor(caller, request.policy);
    const wanted = request.entity_types?.flatMap((name, i) => selectTypes(policy.types, name, `entity_types[${i}]`));
    const wantedNames = wanted && new Set(wanted.map(({ name }) => name));
    const scan = scanOptionsFor(this.detection, caller, policy, request);
    const started = performance.now();
    const entities = (await this.list(request.input, policy, scan, request.span_unit))
      .filter(({ finding }) => wantedNames?.has(finding.type) ?? true)
      .map(({ finding: { type, confidence, detector }, value, span }) => {
        return { type, value, span, confidence: roundConfidence(confidence), detector };
      });
    const used = scan.detectors.map(({ id }) => id);
    return { entities, stats: { detection_time_ms: elapsedMs(started), detectors_used: used } };
  }

  async evaluate(caller: Caller, body: unknown): Promise<EvaluateResponse> {
    const request = checkEvaluate(body);
    exactlyOne(request, ['entities', 'input']);
    const policy = this.policies.policyFor(caller, request.policy);
    const channel = request.output_channel && this.policies.channelFor(caller, policy, request.output_channel);
    const { destination, provider, model } = request.context ?? {};
    const scan = scanOptionsFor(this.detection, caller, policy, request);
    const language = scan.language ?? languageOfText(request.input ?? '');

    const decisions = (await this.subjectsOf(request, policy, scan)).map(({ type, value, impersonal, span }) => {
      const decision = policy.decide(type, { destination, provider, model, language }, impersonal);
      const isListed = value !== undefined && policy.isAllowListed(type, value);
      const action = isListed ? 'allow' : decision.action;
      const forToken = channel ? policy.restoreMode(type, channel) : decision.restoreMode;
      return {
        entity_type: type.name,
        action,
        protection_level: decision.level,
        rule_matched: isListed ? `${policy.name}/allow_list` : decision.rule,
        restore_mode: isReversible({ action }) ? forToken : isHidden({ action }) ? 'none' : 'full',
        reason: isListed ? 'The value is on the allow list.' : decision.reason,
        span,
      } as const;
    });
    return { decisions, policy_version: policy.version };
  }

  private async subjectsOf(request: EvaluateRequest, policy: Policy, scan: ScanOptions): Promise<Subject[]> {
    const { input, entities = [] } = request;
    if (input !== undefined) {
      const listed = await this.list(input, policy, scan, request.span_unit, asInTransform(policy));
      return listed.map(({ finding, value, span }) => {
        return { type: policy.types.get(finding.type)!, value, impersonal: finding.impersonal === true, span };
      });
    }
    const subjects: Subject[] = [];
    for (const [i, { type: name, value }] of entities.entries()) {
      for (const type of selectTypes(policy.types, name, `entities[${i}].type`)) {
        // Whether a URL holds anything personal shows only in the URL.
        const [found] = type.container && value ? await this.list(value, policy, scan) : [];
        subjects.push({ type, value, impersonal: found?.value === value && found?.finding.impersonal === true });
      }
    }
    return subjects;
  }

  private list(
    input: string,
    { types }: Policy,
    scan: ScanOptions,
    spanUnit: SpanUnit = 'codepoint',
    precedence?: Precedence<Finding>,
  ): Promise<ListedValue[]> {
    return listValues(this.detection, readText(input, 'input', this.limits), { ...scan, types, spanUnit, precedence });
  }
}
