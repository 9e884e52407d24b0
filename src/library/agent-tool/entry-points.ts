/* eslint-disable @typescript-eslint/no-require-imports -- loaded on first use, so that the library starts quickly */
import type * as GuardText from './guard-text';
import type {
  GuardPolicy,
  GuardResult,
  ToolFunction,
  WrapAgentToolOptions,
  WrappedFunction,
  WrappedTool,
} from './types';
import type * as WrapTool from './wrap-tool';

/** Says whether a text tries to override instructions, or to get at the system prompt or the values behind tokens. */
export function guard(text: string, policy?: GuardPolicy): Promise<GuardResult> {
  return (require('./guard-text') as typeof GuardText).guardText(text, policy);
}

/** The tool, with its arguments and result guarded and redacted, and with URLs of non-public addresses refused. */
export function wrapAgentTool<F extends ToolFunction>(tool: F, options?: WrapAgentToolOptions): WrappedFunction<F>;
export function wrapAgentTool<T extends { execute: ToolFunction }>(
  tool: T,
  options?: WrapAgentToolOptions,
): WrappedTool<T>;
export function wrapAgentTool(tool: unknown, options?: WrapAgentToolOptions): unknown {
  return (require('./wrap-tool') as typeof WrapTool).wrapTool(tool, options ?? {});
}
