import type { SessionReference } from '../../engine/session/sessions';

export const STATELESS = 'stateless';

const STORED_NAME = /^ses_(\w{8})(\w{4})(\w{4})(\w{4})(\w{12})$/;
const KEY_PREFIX = 'skey_';

export const storedName = (id: string): string => `ses_${id.replaceAll('-', '')}`;

export const keyName = (blob: string): string => KEY_PREFIX + blob;

/** A name of any other form refers to no session. */
export const storedReference = (name: string): SessionReference => ({
  redact: true,
  session_id: STORED_NAME.exec(name)?.slice(1).join('-') ?? '',
});

export const referenceOf = (name: string): SessionReference =>
  name.startsWith(KEY_PREFIX) ? { redact: true, session_state: name.slice(KEY_PREFIX.length) } : storedReference(name);
