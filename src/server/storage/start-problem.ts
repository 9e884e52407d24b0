import type { DatabaseKind } from './database';

const EXPLANATIONS: readonly (readonly [reason: RegExp, explanation: string])[] = [
  [/^ECONNREFUSED$/, 'nothing listens at that host and port'],
  [/^(?:ENOTFOUND|EAI_AGAIN)$/, 'the host is unknown'],
  [/^(?:ETIMEDOUT|NO_ANSWER|57014)$/, 'the server gave no answer, or wants a password or another sslmode'],
  [/^ERR_INVALID_URL$/, 'it is not a valid URL; percent-encode special characters in the password'],
  [/CERT|^ERR_TLS|^UNABLE_TO_VERIFY/, "the server's certificate is not trusted"],
  [/^28/, 'the server refused the user or password'],
  [/^08P01$/, 'a pooler such as PgBouncer refused the user, password or database; its log says which'],
  [/^3D000$/, 'the server has no such database'],
  [/^42501$/, 'the user may not create or use its tables'],
  [/^42P07$/, "another application's table has the name of one of Coatcheck's"],
  [/^25006$/, 'the server is read-only'],
  [/^(?:EACCES|EPERM|EROFS|SQLITE_READONLY|SQLITE_CANTOPEN)/, 'the folder or its file cannot be written'],
  [/^(?:ENOSPC|SQLITE_FULL|53100)$/, 'the disk is full'],
  [/^SQLITE_(?:NOTADB|CORRUPT)/, 'the file is damaged'],
  [/^SQLITE_BUSY/, 'another process keeps it locked'],
];

export const settingOf = (kind: DatabaseKind): string =>
  kind === 'postgres' ? 'database_url (COATCHECK_DATABASE_URL)' : 'data_dir (COATCHECK_DATA_DIR)';

/** Says why the database cannot be opened, from the driver's code alone. */
export function startProblem(kind: DatabaseKind, reason: string): string {
  const explanation = EXPLANATIONS.find(([pattern]) => pattern.test(reason))?.[1];
  return `${settingOf(kind)}: the database cannot be used${explanation ? `: ${explanation}` : ''} (${reason}).`;
}
