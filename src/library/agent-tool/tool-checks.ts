import { invalidInput, policyDenied } from '../../common/errors';
import { splitJson, type SplitText } from '../../common/text/pieces';
import { customSearches, type CustomSearch } from '../redact/custom-patterns';
import { redactJson } from '../redact/redact-text';
import { guardPieces, injectionPatternsOf } from './guard-text';
import { UnsafeUrl } from './named-hosts';
import { assertPublicHosts } from './public-hosts';
import { rebuildFrom, snapshotOf, type Snapshot } from './snapshot';
import type { GuardPolicy, WrapAgentToolOptions } from './types';

/** What happens to one tool's arguments and result. A faulty policy fails here, before any call. */
export class ToolChecks {
  private readonly policy: GuardPolicy;
  private readonly patterns: RegExp[];
  private readonly searches: CustomSearch[];

  constructor(
    private readonly name: string,
    private readonly options: WrapAgentToolOptions,
  ) {
    this.patterns = injectionPatternsOf(options.policy);
    this.searches = customSearches(options.policy);
    this.policy = options.policy ?? {};
    for (const list of ['toolBlocklist', 'toolAllowlist'] as const) {
      if (!Array.isArray(this.policy[list] ?? [])) throw invalidInput(`${list} must be a list.`);
    }
    for (const [field, given] of Object.entries({
      toolValidator: this.policy.toolValidator,
      resolver: options.resolver,
    })) {
      if (given !== undefined && typeof given !== 'function') throw invalidInput(`${field} must be a function.`);
    }
    if (name === '' && this.policy.toolBlocklist?.length) {
      throw invalidInput('toolBlocklist needs a tool with a name. Set toolName.');
    }
  }

  /** Redaction comes last, since it would hide an address from the check. */
  async safeArguments(args: unknown[]): Promise<unknown[]> {
    // Taken before the first wait, so that the tool gets what was checked.
    const snapshot = snapshotOf(args);
    await this.assertAllowed(args);
    const source = splitJson(snapshot.json, Infinity);
    await this.assertNoInjection(source, 'its arguments');
    try {
      if (this.options.ssrfCheck !== false) await assertPublicHosts(source.pieces, this.options.resolver);
    } catch (error) {
      throw error instanceof UnsafeUrl ? this.blocked(`its arguments hold ${error.message} (SSRF risk)`) : error;
    }
    return this.redacted(snapshot) as unknown[];
  }

  async safeResult(result: unknown): Promise<unknown> {
    const snapshot = snapshotOf([result]);
    await this.assertNoInjection(splitJson(snapshot.json, Infinity), 'its result');
    return (this.redacted(snapshot) as unknown[])[0];
  }

  /** Agents show a tool's error to the model. One that holds a value gives way to a plain one without it. */
  safeError(error: unknown): unknown {
    const message: unknown = typeof error === 'string' ? error : (error as Error | undefined)?.message;
    const [safe] = this.redacted(snapshotOf([message])) as unknown[];
    return typeof safe === 'string' && safe !== message ? new Error(safe) : error;
  }

  private async assertAllowed(args: unknown[]): Promise<void> {
    const { toolBlocklist, toolAllowlist, toolValidator } = this.policy;
    if (toolBlocklist?.includes(this.name)) throw this.blocked('it is on toolBlocklist');
    if (toolAllowlist?.length && !toolAllowlist.includes(this.name)) throw this.blocked('it is not on toolAllowlist');
    const verdict = await toolValidator?.(this.name, args);
    if (verdict === false) throw this.blocked('toolValidator refused the call');
    if (typeof verdict === 'string') throw this.blocked(verdict);
  }

  private async assertNoInjection(source: SplitText, what: string): Promise<void> {
    const { violation_types: types } = await guardPieces(source, this.patterns);
    if (types.length > 0) throw this.blocked(`the guard found ${types.join(', ')} in ${what}`);
  }

  private redacted(snapshot: Snapshot): unknown {
    return rebuildFrom(snapshot, redactJson(snapshot.json, this.searches).redacted);
  }

  private blocked(why: string): Error {
    return policyDenied(`Tool "${this.name || 'anonymous'}" blocked: ${why}.`);
  }
}
