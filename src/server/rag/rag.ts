import { invalidInput, type Caller } from '../../common';
import type { SplitText } from '../../common/text/pieces';
import { requestChecker } from '../../common/validation/request-checker';
import { readText } from '../../common/validation/text-size';
import type { FileInput } from '../../formats/format';
import { deleteDocuments } from './delete-documents';
import { Eraser } from './eraser';
import { Ingester } from './ingester';
import { collectionsOf, type RagParts } from './open-collection';
import type { CollectionsResponse, DeleteResponse, EraseResponse, IngestResponse, QueryResponse } from './rag.schema';
import { IngestOptions, IngestRequest, QueryRequest, type ContextRequest } from './rag.schema';
import { Retriever, type ChunkPicker, type Retrieved } from './retriever';

const checkIngest = requestChecker(IngestRequest);
const checkIngestOptions = requestChecker(IngestOptions);
const checkQuery = requestChecker(QueryRequest);

/** Each tenant's collections: safe text in the index, and the values in an encrypted vault. */
export class Rag {
  private readonly ingester: Ingester;
  private readonly retriever: Retriever;
  private readonly eraser: Eraser;

  constructor(private readonly parts: RagParts) {
    this.ingester = new Ingester(parts);
    this.retriever = new Retriever(parts);
    this.eraser = new Eraser(parts);
  }

  async ingest(caller: Caller, body: unknown): Promise<IngestResponse> {
    const { text, ...options } = checkIngest(body);
    return this.ingestPieces(caller, readText(text, 'text', this.parts.engine.limits), options);
  }

  /** Only the file's text is kept: neither the file nor its name. */
  async ingestFile(caller: Caller, file: FileInput, fields: unknown): Promise<IngestResponse> {
    const options = checkIngestOptions(fields);
    const { source, removed } = await this.parts.engine.files.read(file);
    if (source.text.trim() === '') throw invalidInput('The file holds no text.');
    return { ...(await this.ingestPieces(caller, source, options)), removed };
  }

  /** For any format that has been split into pieces. Its safe text is what gets chunked. */
  ingestPieces(caller: Caller, source: SplitText, options: IngestOptions): Promise<IngestResponse> {
    return this.ingester.ingest(caller, source, options);
  }

  async query(caller: Caller, body: unknown): Promise<QueryResponse> {
    const { entity_context: _context, ...response } = await this.retrieve(caller, checkQuery(body));
    return response;
  }

  /** By `chunk_ids` if there are any, or else by `query`. `keep` trims the chunks before the session is made. */
  retrieve(caller: Caller, request: ContextRequest, keep?: ChunkPicker): Promise<Retrieved> {
    return this.retriever.retrieve(caller, request, keep);
  }

  delete(caller: Caller, body: unknown): Promise<DeleteResponse> {
    return deleteDocuments(this.parts, caller, body);
  }

  erase(caller: Caller, body: unknown): Promise<EraseResponse> {
    return this.eraser.erase(caller, body);
  }

  async collections(caller: Caller): Promise<CollectionsResponse> {
    const { database } = this.parts;
    const all = await database.run((queries) => collectionsOf(database, queries, caller).summaries());
    return { collections: all.filter(({ policy }) => caller.policies?.includes(policy) ?? true) };
  }
}
