import { createHash } from 'node:crypto';
import { customDetection, type CustomDetection } from '../../detection/custom/custom-detection';
import { CUSTOM_DETECTOR, DEFAULT_THRESHOLD } from '../../detection/detector';
import { withCustomTypes } from '../../detection/entities/custom/custom-types';
import { withPattern, type CustomEntitySpec } from '../../detection/entities/custom/entity-spec';
import type { EntityType } from '../../detection/entities/entity-type';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import { allowListFor, compileAllowList, type Allowance } from './allow-list';
import { channelsOf } from './channels';
import { ChannelGuard, namedDetectors, type GuardedType } from './guard-plan';
import { nearest, Reach, standingValues } from './inheritance';
import type { Decision, DecisionContext, GuardPlan, InputGuardMode, Policy, RestoreMode } from './policy';
import type { Lineage, Phrases } from './policy-document';
import { Breadth, EVERY } from './selectors';
import { TypeDecider } from './type-decider';
import { phrasesOf, restoreModeOf, subjectOf } from './type-rules';

/** What policies may name. */
export interface Vocabulary {
  readonly types: TypeRegistry;
  /** The ids of the detectors that are set up. */
  readonly detectors: readonly string[];
}

interface TypePlan extends GuardedType {
  readonly restoreModes: ReadonlyMap<string, RestoreMode>;
  readonly phrases: Required<Phrases>;
  readonly isAllowListed: (value: string) => boolean;
}

/** A policy made from documents that have passed the schema and `checkNames`. Each type is worked out on first use. */
export class CompiledPolicy implements Policy {
  readonly name: string;
  readonly version: string;
  readonly description?: string;
  readonly hash: string;
  readonly tenant?: string;
  readonly types: TypeRegistry;
  readonly custom: CustomDetection;
  readonly rejectsOnBlock: boolean;
  readonly inputGuard: InputGuardMode;
  readonly requiredDetectors: readonly string[];
  readonly namedTypes: readonly string[];
  readonly threshold: number;
  readonly channels: readonly string[];

  private readonly allowances: readonly Allowance[];
  private readonly guards: ReadonlyMap<string, GuardPlan>;
  private readonly plans = new WeakMap<EntityType, TypePlan>();
  private readonly joined = new WeakMap<readonly CustomEntitySpec[], Policy>();

  constructor(
    private readonly lineage: Lineage,
    private readonly vocabulary: Vocabulary,
    stored: readonly CustomEntitySpec[] = [],
  ) {
    const { types, detectors } = vocabulary;
    const [own] = lineage;
    this.name = own.name;
    this.version = own.version;
    this.description = own.description;
    this.tenant = own.tenant_id;
    this.hash = createHash('sha256')
      .update(JSON.stringify([...lineage, ...stored]))
      .digest('hex');
    const entities = lineage.flatMap((document) => document.entities ?? []);
    this.types = withCustomTypes(types, entities, stored);
    this.namedTypes = this.types.namedIn(lineage.flatMap(({ rules = [] }) => rules.map((rule) => rule.entity_type)));
    this.custom = customDetection([...entities, ...stored]);
    this.rejectsOnBlock = nearest(lineage, (document) => document.on_block) === 'reject';
    this.inputGuard = nearest(lineage, (document) => document.input_guard) ?? 'off';
    this.threshold = nearest(lineage, (document) => document.threshold) ?? DEFAULT_THRESHOLD;
    const required = lineage.map((document) => document.detectors ?? []);
    this.requiredDetectors = namedDetectors(required, detectors);
    this.channels = channelsOf(lineage);
    this.allowances = lineage.flatMap(compileAllowList);
    const lookUp = (type: EntityType): TypePlan => this.planFor(type);
    const ofGuards = this.custom.detectors.length > 0 ? [...detectors, CUSTOM_DETECTOR] : detectors;
    this.guards = new Map(this.channels.map((name) => [name, new ChannelGuard(lineage, name, ofGuards, lookUp)]));
  }

  /** The policy with a tenant's stored entities, compiled once for each array of them. */
  withStored(stored: readonly CustomEntitySpec[]): Policy {
    if (stored.length === 0) return this;
    if (!this.joined.has(stored)) {
      // Whatever a store holds, only the operator's files can name a URL.
      const local = stored.map((spec) => withPattern({ ...spec, endpoint: undefined, known_values_url: undefined }));
      this.joined.set(stored, new CompiledPolicy(this.lineage, this.vocabulary, local));
    }
    return this.joined.get(stored)!;
  }

  decide(type: EntityType, context: DecisionContext, impersonal: boolean): Decision {
    return this.planFor(type).decider.decide(context, impersonal);
  }

  isAllowListed(type: EntityType, value: string): boolean {
    return this.planFor(type).isAllowListed(value);
  }

  /** Nothing is restored to a channel that the policy does not have. */
  restoreMode(type: EntityType, channel: string): RestoreMode {
    return this.planFor(type).restoreModes.get(channel) ?? 'none';
  }

  abstractPhrase(type: EntityType, gender?: 'female' | 'male'): string {
    return this.planFor(type).phrases[gender ?? 'neutral'];
  }

  /** A channel that the policy does not have is guarded like `log_safe`. */
  guardPlan(channel: string): GuardPlan {
    return this.guards.get(channel) ?? this.guards.get('log_safe')!;
  }

  toolChannels(tool: string): [string, ...string[]] {
    const [own = 'tool_payload', ...inherited] = standingValues(this.lineage, ({ tools = {} }) => {
      const key = [tool, EVERY].find((each) => Object.hasOwn(tools, each));
      if (key === undefined) return undefined;
      return { value: tools[key]!, breadth: key === EVERY ? Breadth.every : Breadth.type, reach: Reach.policy };
    });
    return [own, ...inherited];
  }

  shellArguments(tool: string): readonly string[] | undefined {
    return nearest(this.lineage, ({ shell_tools: tools = {} }) =>
      Object.hasOwn(tools, tool) ? tools[tool] : undefined,
    );
  }

  private planFor(type: EntityType): TypePlan {
    return this.plans.get(type) ?? this.makePlan(type);
  }

  private makePlan(type: EntityType): TypePlan {
    const { lineage } = this;
    const subject = subjectOf(lineage, type);
    const plan: TypePlan = {
      subject,
      decider: new TypeDecider(lineage, subject),
      restoreModes: new Map(this.channels.map((channel) => [channel, restoreModeOf(lineage, subject, channel)])),
      phrases: phrasesOf(lineage, subject),
      isAllowListed: allowListFor(this.allowances, subject),
    };
    this.plans.set(type, plan);
    return plan;
  }
}
