import ipaddr from 'ipaddr.js';
import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { invalidInput, policyDenied } from '../../common';
import { splitJson, type Piece, type SplitText } from '../../common/text/pieces';
import { customSearches, type CustomSearch } from '../redact/custom-patterns';
import { redactJson } from '../redact/redact-text';
import { guardPieces, injectionPatternsOf } from './guard-text';
import { namedHosts, UnsafeUrl } from './named-hosts';
import { rebuildFrom, snapshotOf, type Snapshot } from './snapshot';
import type { GuardPolicy, Resolver, WrapAgentToolOptions } from './types';

const MAX_HOSTS = 100;
const RESOLVE_MS = 5000;
const LOCAL_NAME = /(?:^|\.)(?:localhost|localdomain|local|internal|home\.arpa)\.*$/;
const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');
/** Azure's host agent, which lies in public space and answers only from inside. */
const PLATFORM_ADDRESS = '168.63.129.16';
const NOT_PUBLIC = 'a URL of a private or other non-public address';

const systemResolver: Resolver = (hostname) => lookup(hostname, { all: true });

function isPublic(text: string): boolean {
  if (!isIP(text)) return false;
  const address = ipaddr.parse(text);
  if (address instanceof ipaddr.IPv4) return address.range() === 'unicast' && text !== PLATFORM_ADDRESS;
  // Mapped and NAT64 addresses lead to the IPv4 address in their last four bytes.
  const isWrapped = address.isIPv4MappedAddress() || address.match(ipaddr.IPv6.parseCIDR('64:ff9b::/96'));
  if (isWrapped) return isPublic(address.toByteArray().slice(-4).join('.'));
  return address.range() === 'unicast' && address.match(GLOBAL_UNICAST);
}

/** None, if the resolver fails or takes too long. */
async function addressesOf(hostname: string, resolver: Resolver): Promise<string[]> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<[]>((resolve) => (timer = setTimeout(resolve, RESOLVE_MS, [])));
  try {
    const answers = await Promise.race([resolver(hostname), late]);
    return answers.map((answer) => (typeof answer === 'string' ? answer : answer.address));
  } catch {
    return [];
  } finally {
    clearTimeout(timer);
  }
}

/** Throws `UnsafeUrl`. No name is looked up if the text alone is reason enough. */
export async function assertPublicHosts(pieces: readonly Piece[], resolver = systemResolver): Promise<void> {
  const names = new Set<string>();
  for (const piece of pieces) {
    for (const host of namedHosts(piece)) {
      const literal = host.replace(/^\[|\]$/g, '');
      if (isIP(literal) ? !isPublic(literal) : LOCAL_NAME.test(host)) throw new UnsafeUrl(NOT_PUBLIC);
      if (!isIP(literal)) names.add(host);
      if (names.size > MAX_HOSTS) throw new UnsafeUrl(`more than ${MAX_HOSTS} host names`);
    }
  }
  for (const addresses of await Promise.all([...names].map((name) => addressesOf(name, resolver)))) {
    if (addresses.length === 0) throw new UnsafeUrl('a URL whose host does not resolve');
    if (!addresses.every(isPublic)) throw new UnsafeUrl(NOT_PUBLIC);
  }
}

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
