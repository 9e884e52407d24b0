import { invalidInput, notFound, type Caller } from '../../common';
import { exactlyOne, requestChecker } from '../../common/validation/request-checker';
import {
  collectionName,
  collectionsOf,
  existing,
  openCollection,
  policyNameOf,
  policyOrDefault,
  storableName,
  type RagParts,
} from './open-collection';
import { DeleteRequest, type DeleteResponse } from './rag.schema';

const checkRequest = requestChecker(DeleteRequest);

/** Removes documents, and the values that no other document uses. */
export async function deleteDocuments(parts: RagParts, caller: Caller, body: unknown): Promise<DeleteResponse> {
  const { engine, database, audit } = parts;
  const request = checkRequest(body);
  const field = exactlyOne(request, ['document_id', 'document_ids', 'all']);
  if (request.all === false) throw invalidInput('all must be true, or be left out.');
  const name = collectionName(request);
  const names = request.all ? [] : (request.document_ids ?? [request.document_id!]);
  for (const each of names) storableName(each, field);

  const deleted = await database.transaction(
    async (queries) => {
      const collections = collectionsOf(database, queries, caller);
      const collection = existing(await collections.lock(name));
      policyNameOf(engine, caller, collection);
      const { documents, vault } = openCollection(database, queries, collection, policyOrDefault(engine, collection));
      const ids = request.all ? await documents.allIds() : (await documents.named(names)).map(({ id }) => id);
      if (field === 'document_id' && ids.length === 0) throw notFound('No such document.');
      const used = new Set((await vault.rows.usesIn(ids)).map(({ id }) => id));
      await documents.remove(ids);
      await vault.remove(await vault.rows.unused([...used]));
      await collections.save(collection);
      if (request.all) await collections.setPolicy(collection, '');
      return ids.length;
    },
    { durable: true },
  );
  audit.record('rag_delete', caller, { collection: name, deleted });
  await database.emptyLog();
  return { deleted };
}
