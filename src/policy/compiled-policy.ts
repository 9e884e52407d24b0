import { createHash } from 'node:crypto';
import { DEFAULT_THRESHOLD } from '../detection/detector';
import type { EntityType } from '../entities/entity-type';
import type { TypeRegistry } from '../entities/type-registry';
import { phrasesOf } from './abstract-phrases';
import { allowListFor, compileAllowList, type Allowance } from './allow-list';
import { channelsOf } from './channels';
import { ChannelGuard, namedDetectors, type GuardedType } from './guard-plan';
import { nearest, Reach, standingAnswers } from './inheritance';
import type { Decision, DecisionContext, GuardPlan, Policy, RestoreMode } from './policy';
import type { Lineage, Phrases } from './policy-document';
import { Breadth, EVERY } from './selectors';
import { TypeDecider } from './type-decider';
import { restoreModeOf, subjectOf } from './type-rules';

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
  readonly hash: string;
  readonly tenant?: string;
  readonly types: TypeRegistry;
  readonly rejectsOnBlock: boolean;
  readonly requiredDetectors: readonly string[];
  readonly threshold: number;
  readonly channels: readonly string[];

  private readonly allowances: readonly Allowance[];
  private readonly guards: ReadonlyMap<string, GuardPlan>;
  private readonly plans = new WeakMap<EntityType, TypePlan>();

  constructor(
    private readonly lineage: Lineage,
    { types, detectors }: Vocabulary,
  ) {
    const [own] = lineage;
    this.name = own.name;
    this.version = own.version;
    this.tenant = own.tenant_id;
    this.hash = createHash('sha256').update(JSON.stringify(lineage)).digest('hex');
    this.types = types;
    this.rejectsOnBlock = nearest(lineage, (document) => document.on_block) === 'reject';
    this.threshold = nearest(lineage, (document) => document.threshold) ?? DEFAULT_THRESHOLD;
    const required = lineage.map((document) => document.detectors ?? []);
    this.requiredDetectors = namedDetectors(required, detectors);
    this.channels = channelsOf(lineage);
    this.allowances = lineage.flatMap(compileAllowList);
    const lookUp = (type: EntityType): TypePlan => this.planFor(type);
    this.guards = new Map(this.channels.map((name) => [name, new ChannelGuard(lineage, name, detectors, lookUp)]));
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
    const [own = 'tool_payload', ...inherited] = standingAnswers(this.lineage, ({ tools = {} }) => {
      const key = [tool, EVERY].find((each) => Object.hasOwn(tools, each));
      if (key === undefined) return undefined;
      return { value: tools[key]!, breadth: key === EVERY ? Breadth.every : Breadth.type, reach: Reach.policy };
    });
    return [own, ...inherited];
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
