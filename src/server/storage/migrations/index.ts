import type { Migration } from '../database';
import { sessions } from './001-sessions';
import { revocations } from './002-revocations';
import { idempotency } from './003-idempotency';
import { proxyNotes } from './004-proxy-notes';
import { customEntities } from './005-custom-entities';
import { rag } from './006-rag';

/** They run in this order. Only ever add to the end. */
export const MIGRATIONS: Readonly<Record<string, Migration>> = {
  '001-sessions': sessions,
  '002-revocations': revocations,
  '003-idempotency': idempotency,
  '004-proxy-notes': proxyNotes,
  '005-custom-entities': customEntities,
  '006-rag': rag,
};
