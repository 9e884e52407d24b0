/* eslint-disable @typescript-eslint/no-require-imports -- loaded on first use, so that the library starts quickly */
import type * as GuardText from './guard-text';
import type * as Api from './types';
import type * as WrapTool from './wrap-tool';

/** Says whether a text tries to override instructions, or to get at the system prompt or the values behind tokens. */
export function guard(text: string, policy?: Api.GuardPolicy): Promise<Api.GuardResult> {
  return (require('./guard-text') as typeof GuardText).guardText(text, policy);
}

/** The tool, with its arguments and result guarded and redacted, and with URLs of non-public addresses refused. */
export function wrapAgentTool<F extends Api.ToolFunction>(
  tool: F,
  options?: Api.WrapAgentToolOptions,
): Api.WrappedFunction<F>;
export function wrapAgentTool<T extends { execute: Api.ToolFunction }>(
  tool: T,
  options?: Api.WrapAgentToolOptions,
): Api.WrappedTool<T>;
export function wrapAgentTool(tool: unknown, options?: Api.WrapAgentToolOptions): unknown {
  return (require('./wrap-tool') as typeof WrapTool).wrapTool(tool, options ?? {});
}
