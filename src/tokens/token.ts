/** Ids count up per prefix: `p_001`, …, `p_999`, `p_1000`. */
export const tokenId = (prefix: string, number: number): string => `${prefix}_${String(number).padStart(3, '0')}`;

export function parseTokenId(id: string): { prefix: string; number: number } {
  const underscore = id.lastIndexOf('_');
  return { prefix: id.slice(0, underscore), number: Number(id.slice(underscore + 1)) };
}

export const writeToken = (type: string, id: string): string => `{{${type}:${id}}}`;

/** What stands for a value that is masked for good: `[CREDIT_CARD]`. */
export const typeMask = (type: string): string => `[${type.toUpperCase()}]`;

export const BLOCKED_MASK = '[BLOCKED]';
export const DELETED_MASK = '[DELETED]';
export const REDACTED_MASK = '[REDACTED]';
