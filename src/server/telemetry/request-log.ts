import type { Logger } from 'pino';
import type { Caller, ErrorCode } from '../../common';
import { standardOutput } from './line-output';

/** The method and route of a request that matched no route. */
export const OTHER = 'other';

/** Nothing in it is a caller's text: the route is its pattern, and the id is our own. */
export interface ServedRequest {
  readonly id: string;
  readonly method: string;
  readonly route: string;
  readonly status: number;
  readonly code?: ErrorCode;
  readonly milliseconds: number;
  readonly caller?: Caller;
}

const POLLED_ROUTES: ReadonlySet<string> = new Set(['/v1/health', '/metrics']);

/** One line a request. Unlike the logger's own lines, these are frequent, so they are written in batches. */
export function requestLog(log: Logger): (request: ServedRequest) => void {
  const output = standardOutput();
  const isEnabled = { debug: log.isLevelEnabled('debug'), info: log.isLevelEnabled('info') };
  const { pid } = process;
  return ({ id, method, route, status, code, milliseconds, caller }) => {
    const level = status === 200 && POLLED_ROUTES.has(route) ? 'debug' : 'info';
    if (!isEnabled[level]) return;
    const line = {
      level,
      time: new Date().toISOString(),
      pid,
      msg: 'request',
      request_id: id,
      method,
      route,
      status,
      code,
      duration_ms: Math.round(milliseconds * 100) / 100,
      // With no credential, the tenant is only a default.
      tenant: caller?.credential && caller.tenant,
      credential: caller?.credential,
    };
    output.add(`${JSON.stringify(line)}\n`);
  };
}
