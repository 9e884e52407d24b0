import type { RedactOptions } from '../redact/types';

export type { GuardResult, ViolationType } from '../../engine/input-guard/input-guard.schema';

export interface GuardPolicy extends RedactOptions {
  /** They add to the built-in rules. A string is a regular expression, in any letter case. */
  readonly injectionPatterns?: readonly (RegExp | string)[];
  readonly toolBlocklist?: readonly string[];
  /** If it names any tool, all others are refused. */
  readonly toolAllowlist?: readonly string[];
  /** Gets the arguments before redaction. `false` refuses the call, and so does a string, which is the reason. */
  readonly toolValidator?: (tool: string, args: unknown[]) => ToolVerdict | Promise<ToolVerdict>;
}

export type ToolVerdict = boolean | string | undefined;

/** Gives every address of a host name. */
export type Resolver = (hostname: string) => Addresses | Promise<Addresses>;
type Addresses = readonly (string | { readonly address: string })[];

export interface WrapAgentToolOptions {
  readonly policy?: GuardPolicy;
  /** For the policy's lists and validator. The default is the tool's `name`. */
  readonly toolName?: string;
  /** `false` lets every URL through. */
  readonly ssrfCheck?: boolean;
  /** The default is the system's resolver. */
  readonly resolver?: Resolver;
}

export type ToolFunction = (...args: never[]) => unknown;

export type WrappedFunction<F extends ToolFunction> = (...args: Parameters<F>) => Promise<Awaited<ReturnType<F>>>;

export type WrappedTool<T extends { execute: ToolFunction }> = Omit<T, 'execute'> & {
  execute: WrappedFunction<T['execute']>;
};
