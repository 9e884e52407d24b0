import type { CustomDetection } from '../../detection/custom/custom-detection';
import type { EntityType, ProtectionLevel } from '../../detection/entities/entity-type';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import type { Action } from './actions';

export const RESTORE_MODES = ['full', 'formatted', 'partial', 'masked', 'abstract', 'none'] as const;
export type RestoreMode = (typeof RESTORE_MODES)[number];

export const GUARD_ACTIONS = ['allow', 'warn', 'mask', 'block'] as const;
export type GuardAction = (typeof GUARD_ACTIONS)[number];

export type InputGuardMode = 'off' | 'warn' | 'block';

export const BUILTIN_CHANNELS = [
  'user_output',
  'internal_summary',
  'customer_email',
  'tool_payload',
  'export',
  'log_safe',
] as const;

export type Trait = 'gender' | 'formality' | 'language' | 'role';

/** What a rule's conditions can test. */
export interface DecisionContext {
  readonly destination?: string;
  readonly provider?: string;
  readonly model?: string;
  readonly language?: string;
}

export interface Decision {
  readonly action: Action;
  readonly level: ProtectionLevel;
  /** The rule's restore mode, else the default. A channel rule may still change it. */
  readonly restoreMode: RestoreMode;
  /** Such as `strict-pii/ssn`. */
  readonly rule: string;
  /** One sentence on why this rule applied. */
  readonly reason: string;
  /** What may be told about the value: the rule's `metadata`, within `metadata_policy`. */
  readonly traits: readonly Trait[];
}

/** What the output guard does on one channel. */
export interface GuardPlan {
  /** Empty when the guard is off. */
  readonly detectors: readonly string[];
  actionFor(type: EntityType, impersonal: boolean): GuardAction;
}

/** A compiled policy. It never changes, so a call that holds one sees a single version throughout. */
export interface Policy {
  readonly name: string;
  readonly version: string;
  readonly description?: string;
  /** Of its wording, with all that it extends and the tenant's stored entities. */
  readonly hash: string;
  /** Absent on a policy that every tenant may use. */
  readonly tenant?: string;
  readonly types: TypeRegistry;
  readonly custom: CustomDetection;
  readonly rejectsOnBlock: boolean;
  readonly inputGuard: InputGuardMode;
  /** Detectors that no request can drop. */
  readonly requiredDetectors: readonly string[];
  /** Of the types that are found only if named, those that its rules name. */
  readonly namedTypes: readonly string[];
  readonly threshold: number;
  readonly channels: readonly string[];

  decide(type: EntityType, context: DecisionContext, impersonal: boolean): Decision;
  isAllowListed(type: EntityType, value: string): boolean;
  restoreMode(type: EntityType, channel: string): RestoreMode;
  /** Such as "(email on file)" or "(female customer)". Pass a gender only where it may be told. */
  abstractPhrase(type: EntityType, gender?: 'female' | 'male'): string;
  guardPlan(channel: string): GuardPlan;
  /** The channel for a tool's arguments, then any inherited ones that it may not go beyond. */
  toolChannels(tool: string): [string, ...string[]];
  /** The arguments of a tool that a shell runs. Undefined if the policy does not say. */
  shellArguments(tool: string): readonly string[] | undefined;
}

/** Where calls get their policy from. */
export interface PolicySource {
  /** The tenant's own policy of that name, else the common one. */
  find(name: string, tenant: string): Policy | undefined;
  /** The policies that the tenant may use; with no tenant, all of them. */
  list(tenant?: string): Policy[];
}
