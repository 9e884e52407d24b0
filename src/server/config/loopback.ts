import type { IncomingHttpHeaders } from 'node:http';

const NAME = String.raw`localhost\.?|127(?:\.\d{1,3}){3}`;
const LOOPBACK_HOST = new RegExp(`^(?:${NAME}|::1)$`, 'i');
const AUTHORITY = String.raw`(?:${NAME}|\[::1\])(?::\d{1,5})?`;
const LOOPBACK_AUTHORITY = new RegExp(`^${AUTHORITY}$`, 'i');
const LOOPBACK_ORIGIN = new RegExp(`^https?://${AUTHORITY}$`, 'i');

export const isLoopbackHost = (host: string): boolean => LOOPBACK_HOST.test(host);

/** A web page can reach a loopback port, directly or by pointing its own name at it. These headers give it away. */
export const isLocalRequest = ({ host = '', origin }: IncomingHttpHeaders): boolean =>
  LOOPBACK_AUTHORITY.test(host) && (origin === undefined || LOOPBACK_ORIGIN.test(origin));
