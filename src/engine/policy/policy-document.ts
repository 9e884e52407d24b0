import Ajv, { type SchemaObject, type ValidateFunction } from 'ajv';
import { readFileSync } from 'node:fs';
import { packageFile } from '../../common/package';
import type { CustomEntitySpec } from '../../detection/entities/custom/entity-spec';
import type { ProtectionLevel } from '../../detection/entities/entity-type';
import type { Action } from './actions';
import type { DecisionContext, GuardAction, InputGuardMode, RestoreMode, Trait } from './policy';

/** Keyed by a type, an alias, a category, a level or `*`. */
export type BySelector<T> = Readonly<Record<string, T>>;

export interface Treatment {
  readonly action?: Action;
  readonly protection_level?: ProtectionLevel;
  readonly restore_mode?: RestoreMode;
}

export type When = { readonly [Key in keyof DecisionContext]: string | readonly string[] } & {
  readonly impersonal?: boolean;
};

export interface Rule extends Treatment {
  readonly entity_type: string;
  readonly conditions?: readonly { readonly when: When; readonly action: Action }[];
  readonly metadata?: readonly Trait[];
}

export interface GuardSettings {
  readonly enabled?: boolean;
  readonly mode?: 'strict' | 'monitor';
  readonly default_action?: GuardAction;
  readonly entity_actions?: BySelector<GuardAction>;
  readonly detectors?: readonly string[];
}

export interface AllowEntry {
  readonly entity_type?: string;
  readonly value?: string;
  readonly values?: readonly string[];
  readonly pattern?: string;
  readonly patterns?: readonly string[];
}

export interface Phrases {
  readonly neutral: string;
  readonly female?: string;
  readonly male?: string;
}

/** One policy as it is written: what schemas/policy.schema.json accepts. */
export interface PolicyDocument {
  readonly name: string;
  readonly version: string;
  readonly description?: string;
  readonly tenant_id?: string;
  readonly extends?: string;
  readonly on_block?: 'replace' | 'reject';
  readonly detectors?: readonly string[];
  readonly threshold?: number;
  readonly defaults?: Treatment;
  readonly entities?: readonly (CustomEntitySpec & { readonly values_file?: string })[];
  readonly rules?: readonly Rule[];
  readonly metadata_policy?: { readonly [Key in `expose_${Trait}`]?: boolean };
  readonly channel_rules?: Readonly<Record<string, BySelector<{ readonly restore_mode: RestoreMode }>>>;
  readonly tools?: Readonly<Record<string, string>>;
  readonly shell_tools?: Readonly<Record<string, readonly string[]>>;
  readonly allow_list?: string | AllowEntry | readonly (string | AllowEntry)[];
  readonly abstract_phrases?: BySelector<string | Phrases>;
  readonly input_guard?: InputGuardMode;
  readonly output_guard?: GuardSettings & { readonly channels?: Readonly<Record<string, GuardSettings>> };
}

/** A policy, then the one that it extends, and so on. */
export type Lineage = readonly [PolicyDocument, ...PolicyDocument[]];

let validator: ValidateFunction<PolicyDocument> | undefined;

export function policyValidator(): ValidateFunction<PolicyDocument> {
  // Checking our own schema against the meta-schema would double the start-up cost; a test does it.
  validator ??= new Ajv({ allErrors: true, verbose: true, allowUnionTypes: true, validateSchema: false }).compile(
    JSON.parse(readFileSync(packageFile('schemas', 'policy.schema.json'), 'utf8')) as SchemaObject,
  );
  return validator;
}
