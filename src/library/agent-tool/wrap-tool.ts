import { invalidInput } from '../../common';
import { ToolChecks } from './tool-checks';
import type { WrapAgentToolOptions } from './types';

type Run = (this: unknown, ...args: unknown[]) => unknown;

/** The Vercel AI SDK hands `execute` the whole conversation as a second argument. The model did not write that. */
const isCallContext = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && 'toolCallId' in value && 'messages' in value;

function wrapFunction(run: Run, checks: ToolChecks, contextOf: (args: unknown[]) => unknown[] = () => []): Run {
  return async function (...args) {
    const context = contextOf(args);
    const safe = await checks.safeArguments(args.slice(0, args.length - context.length));
    let result: unknown;
    try {
      result = await run.call(this, ...safe, ...context);
    } catch (error) {
      throw checks.safeError(error);
    }
    return checks.safeResult(result);
  };
}

export function wrapTool(tool: unknown, options: WrapAgentToolOptions): unknown {
  const { name: ownName, id, execute } = Object(tool) as Record<string, unknown>;
  const name = [options.toolName, ownName, id].find((each) => typeof each === 'string') ?? '';
  const checks = new ToolChecks(name, options);
  if (typeof tool === 'function')
    return Object.defineProperty(wrapFunction(tool as Run, checks), 'name', { value: name });
  if (typeof execute !== 'function') throw invalidInput('tool must be a function, or an object with execute.');

  const contextOf = (args: unknown[]): unknown[] => (args.length === 2 && isCallContext(args[1]) ? [args[1]] : []);
  const wrapped = wrapFunction((execute as Run).bind(tool), checks, contextOf);
  return Object.create(Object.getPrototypeOf(tool) as object | null, {
    ...Object.getOwnPropertyDescriptors(tool),
    execute: { value: wrapped, enumerable: true, writable: true, configurable: true },
  }) as unknown;
}
