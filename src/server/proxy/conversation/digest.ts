import { hash } from 'node:crypto';

/** JSON keeps the parts apart, and escapes the lone surrogates that UTF-8 would merge. */
export const digest = (...parts: unknown[]): string => hash('sha256', JSON.stringify(parts), 'base64');
