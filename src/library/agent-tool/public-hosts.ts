import ipaddr from 'ipaddr.js';
import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import type { Piece } from '../../common/text/pieces';
import { namedHosts, UnsafeUrl } from './named-hosts';
import type { Resolver } from './types';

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
