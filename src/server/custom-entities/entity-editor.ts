import { invalidInput, policyDenied, tooLarge, type Caller, type CoatcheckError, type Limits } from '../../common';
import { notFound } from '../../common/errors';
import { isRecord, requestChecker } from '../../common/validation/request-checker';
import type { AuditTrail } from '../telemetry/audit';
import { EntityChange, EntityRequest, type EntityReply } from './entities.schema';
import * as records from './entity-record';
import type { CustomEntityRows, RowEditor } from './entity-rows';
import { damagedEntity, type StoredEntities } from './stored-entities';

const URL_FIELDS = ['endpoint', 'known_values_url'];

const checkRequest = requestChecker(EntityRequest);
const checkChange = requestChecker(EntityChange);

const noSuchEntity = (): CoatcheckError => notFound('No stored entity has this id.');

/** To ignore them, as other unknown fields are, would leave the caller believing that they protect something. */
function refuseUrls(body: unknown): void {
  const field = URL_FIELDS.find((name) => isRecord(body) && (body[name] ?? undefined) !== undefined);
  if (field) throw invalidInput(`${field} can be set only in a policy file, never in a request.`);
}

/** The key of an id in a path. The database takes no NUL. */
function soughtKey(id: string): string {
  if (id.includes('\0')) throw noSuchEntity();
  return records.keyOf(id);
}

/** To change or delete an entity can narrow detection. A new one can only add to it. */
function assertMayChange({ policies }: Caller): void {
  if (policies)
    throw policyDenied('This credential is bound to policies, so it can add entities but not change or delete one.');
}

/** Changes a tenant's stored entities. Each method resolves once the change is in use. */
export class EntityEditor {
  constructor(
    private readonly rows: CustomEntityRows,
    private readonly stored: StoredEntities,
    private readonly limits: Limits,
    private readonly audit: AuditTrail,
  ) {}

  async upsert(caller: Caller, body: unknown): Promise<EntityReply> {
    refuseUrls(body);
    const request = checkRequest(body);
    const record = records.recordOf(request.id, records.knownFields(request));
    const key = records.keyOf(record.id);
    return this.write(caller, 'entity_upsert', key, async (editor) => {
      const old = await editor.read(key);
      if (old !== null && old !== records.writeRecord(record)) assertMayChange(caller);
      return this.put(editor, record);
    });
  }

  async patch(caller: Caller, id: string, body: unknown): Promise<EntityReply> {
    refuseUrls(body);
    assertMayChange(caller);
    const [key, change] = [soughtKey(id), records.knownFields(checkChange(body))];
    return this.write(caller, 'entity_patch', key, async (editor) => {
      const text = await editor.read(key);
      if (text === null) throw noSuchEntity();
      const old = records.readRecord(text);
      if (!old) throw damagedEntity(key);
      return this.put(editor, records.changed(old, change));
    });
  }

  async remove(caller: Caller, id: string): Promise<void> {
    assertMayChange(caller);
    const key = soughtKey(id);
    await this.write(caller, 'entity_delete', key, async (editor) => {
      if (!(await editor.remove(key))) throw noSuchEntity();
    });
  }

  private async write<T>(
    caller: Caller,
    event: string,
    id: string,
    work: (editor: RowEditor) => Promise<T>,
  ): Promise<T> {
    const result = await this.rows.edit(caller.tenant, work);
    this.audit.record(event, caller, { id });
    await this.stored.settle();
    return result;
  }

  /** A write past a limit is rolled back, unless it adds nothing: a lowered limit must not stop a clean-up. */
  private async put(editor: RowEditor, record: records.EntityRecord): Promise<EntityReply> {
    const { custom_entities: maxCount, custom_entities_bytes: maxBytes } = this.limits;
    const before = await editor.usage();
    await editor.put(records.keyOf(record.id), records.writeRecord(record));
    const { count, bytes } = await editor.usage();
    if (count > Math.max(maxCount, before.count))
      throw tooLarge("The number of the tenant's entities", 'custom_entities', maxCount);
    if (bytes > Math.max(maxBytes, before.bytes))
      throw tooLarge("The size of the tenant's entities", 'custom_entities_bytes', maxBytes);
    return records.replyOf(record);
  }
}
