import { invalidInput, type Caller } from '../../common';
import { isRecord, requestChecker } from '../../common/validation/request-checker';
import type { RevocationList } from '../../engine/revocation/revocation-list';
import type { AuditTrail } from '../telemetry/audit';
import { EXPORT_VERSION, ExportPage, ExportQuery, MAX_PAGE_SIZE, type RevokeResponse } from './revocation.schema';

const checkQuery = requestChecker(ExportQuery);
const checkPage = requestChecker(ExportPage);

/** Export and import, so that restoring a backup of the database does not undo the revocations made since. */
export class RevocationTransfer {
  constructor(
    private readonly list: RevocationList,
    private readonly audit: AuditTrail,
  ) {}

  async export(caller: Caller, query: unknown): Promise<ExportPage> {
    const { cursor = '', limit } = checkQuery(query);
    const size = Number(limit ?? MAX_PAGE_SIZE);
    if (size > MAX_PAGE_SIZE) throw invalidInput(`limit must be at most ${MAX_PAGE_SIZE}.`);
    const rows = await this.list.hashesAfter(caller.tenant, cursor, size + 1);
    const revocations = rows.slice(0, size);
    this.audit.record('revocations_export', caller, { hashes: revocations.length });
    return {
      version: EXPORT_VERSION,
      tenant: caller.tenant,
      key_id: this.list.keyId,
      revocations,
      next_cursor: rows.length > size ? revocations.at(-1)!.hash : undefined,
    };
  }

  /** Takes a page as it was exported. It only adds, so pages may come in any order and more than once. */
  async import(caller: Caller, body: unknown): Promise<RevokeResponse> {
    // Before the schema, which a later version need not fit.
    if (isRecord(body) && typeof body.version === 'number' && body.version !== EXPORT_VERSION) {
      throw invalidInput(`version must be ${EXPORT_VERSION}: this server reads no other exports.`);
    }
    const page = checkPage(body);
    if (page.key_id !== this.list.keyId) {
      throw invalidInput(
        'key_id shows that this export was made under another data key, so its hashes would match nothing here. ' +
          'Import it into the database that it came from, or into a restored backup of that.',
      );
    }
    if (page.tenant !== caller.tenant) {
      throw invalidInput("tenant is not this credential's tenant. Import with a credential of the export's tenant.");
    }
    const revoked = await this.list.addHashes(caller.tenant, page.revocations);
    this.audit.record('revocations_import', caller, { hashes: page.revocations.length, revoked });
    return { revoked };
  }
}
