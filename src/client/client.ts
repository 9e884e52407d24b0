import { formOf, type FileInput } from './files';
import { parseObject, readError, unexpectedReply } from './read-error';
import { Shield, type ShieldOptions } from './shield';
import { TextStream, type RedactEvent, type RehydrateSummary, type TransformSummary } from './text-stream';
import { Transport, type Call, type CallOptions, type ClientOptions } from './transport';
import type * as Api from './types';

/** One method for each route. Requests and replies have the fields of the HTTP API. */
export class Coatcheck {
  readonly #transport: Transport;

  constructor(options: ClientOptions) {
    this.#transport = new Transport(options);
  }

  shield(options: ShieldOptions = {}): Shield {
    return new Shield(this, options);
  }

  /** The base URL for the provider's own client. */
  proxyUrl(provider: 'openai' | 'anthropic'): string {
    return `${this.#transport.baseUrl}/proxy/${provider === 'openai' ? 'openai/v1' : provider}`;
  }

  transform(request: Api.TransformRequest, options?: CallOptions): Promise<Api.TransformResponse> {
    return this.#post('/v1/transform', request, options);
  }

  rehydrate(request: Api.RehydrateRequest, options?: CallOptions): Promise<Api.RehydrateResponse> {
    return this.#post('/v1/rehydrate', request, options);
  }

  detect(request: Api.DetectRequest, options?: CallOptions): Promise<Api.DetectResponse> {
    return this.#post('/v1/detect', request, options);
  }

  guard(request: Api.GuardRequest, options?: CallOptions): Promise<Api.GuardResponse> {
    return this.#post('/v1/guard', request, options);
  }

  batchTransform(request: Api.BatchTransformRequest, options?: CallOptions): Promise<Api.BatchTransformResponse> {
    return this.#post('/v1/batch/transform', request, options);
  }

  batchDetect(request: Api.BatchDetectRequest, options?: CallOptions): Promise<Api.BatchDetectResponse> {
    return this.#post('/v1/batch/detect', request, options);
  }

  transformStream(request: Api.TransformOptions = {}, options?: CallOptions): TextStream<TransformSummary> {
    return new TextStream(this.#transport, '/v1/transform/stream', request, options);
  }

  rehydrateStream(
    request: Api.RehydrateOptions | Promise<Api.RehydrateOptions>,
    options?: CallOptions,
  ): TextStream<RehydrateSummary> {
    return new TextStream(this.#transport, '/v1/rehydrate/stream', request, options);
  }

  transformFile(
    file: FileInput,
    fields: Api.TransformFileFields = {},
    options?: CallOptions,
  ): Promise<Api.TransformFileResponse> {
    return this.#json({ ...options, method: 'POST', path: '/v1/transform/file', body: formOf(file, fields) });
  }

  rehydrateFile(
    file: FileInput,
    fields: Api.RehydrateFileFields = {},
    options?: CallOptions,
  ): Promise<Api.RehydrateFileResponse> {
    return this.#json({ ...options, method: 'POST', path: '/v1/rehydrate/file', body: formOf(file, fields) });
  }

  transformImage(
    file: FileInput,
    fields: Api.TransformImageFields = {},
    options?: CallOptions,
  ): Promise<Api.TransformImageResponse> {
    return this.#json({ ...options, method: 'POST', path: '/v1/transform/image', body: formOf(file, fields) });
  }

  redactImage(file: FileInput, fields: Api.RedactImageFields = {}, options?: CallOptions): Promise<Blob> {
    const body = formOf(file, fields);
    return this.#transport.send({ ...options, method: 'POST', path: '/v1/redact/image', body }, (reply) =>
      reply.blob(),
    );
  }

  ragIngest(request: Api.RagIngestRequest, options?: CallOptions): Promise<Api.RagIngestResponse> {
    return this.#post('/v1/rag/ingest', request, options);
  }

  ragIngestFile(
    file: FileInput,
    fields: Api.RagIngestFields = {},
    options?: CallOptions,
  ): Promise<Api.RagIngestResponse> {
    return this.#json({ ...options, method: 'POST', path: '/v1/rag/ingest', body: formOf(file, fields) });
  }

  ragQuery(request: Api.RagQueryRequest, options?: CallOptions): Promise<Api.RagQueryResponse> {
    return this.#post('/v1/rag/query', request, options);
  }

  ragContext(request: Api.RagContextRequest, options?: CallOptions): Promise<Api.RagContextResponse> {
    return this.#post('/v1/rag/context', request, options);
  }

  ragAnswer(request: Api.RagAnswerRequest, options?: CallOptions): Promise<Api.RagAnswerResponse> {
    // The server never replays an answer, so a retry would ask the model again.
    return this.#post('/v1/rag/answer', request, { ...options, once: request.output === undefined });
  }

  ragDelete(request: Api.RagDeleteRequest, options?: CallOptions): Promise<Api.RagDeleteResponse> {
    return this.#post('/v1/rag/delete', request, options);
  }

  ragErase(request: Api.RagEraseRequest, options?: CallOptions): Promise<Api.RagEraseResponse> {
    return this.#post('/v1/rag/erase', request, options);
  }

  ragCollections(options?: CallOptions): Promise<Api.GetRagCollectionsResponse> {
    return this.#json({ ...options, method: 'GET', path: '/v1/rag/collections' });
  }

  listEntities(options?: CallOptions): Promise<Api.GetEntitiesResponse> {
    return this.#json({ ...options, method: 'GET', path: '/v1/entities' });
  }

  entityTemplates(options?: CallOptions): Promise<Api.GetEntitiesTemplatesResponse> {
    return this.#json({ ...options, method: 'GET', path: '/v1/entities/templates' });
  }

  createEntity(request: Api.EntitiesRequest, options?: CallOptions): Promise<Api.EntitiesResponse> {
    return this.#post('/v1/entities', request, options);
  }

  testEntity(request: Api.EntitiesTestRequest, options?: CallOptions): Promise<Api.EntitiesTestResponse> {
    return this.#post('/v1/entities/test', request, options);
  }

  updateEntity(
    id: string,
    request: Api.PatchEntitiesRequest,
    options?: CallOptions,
  ): Promise<Api.PatchEntitiesResponse> {
    const path = `/v1/entities/${encodeURIComponent(id)}`;
    return this.#json({ ...options, method: 'PATCH', path, body: JSON.stringify(request), once: true });
  }

  deleteEntity(id: string, options?: CallOptions): Promise<void> {
    return this.#delete(`/v1/entities/${encodeURIComponent(id)}`, options);
  }

  revoke(request: Api.RevokeRequest, options?: CallOptions): Promise<Api.RevokeResponse> {
    return this.#post('/v1/revoke', request, options);
  }

  revokeBulk(request: Api.RevokeBulkRequest, options?: CallOptions): Promise<Api.RevokeBulkResponse> {
    return this.#post('/v1/revoke/bulk', request, options);
  }

  countRevocations(options?: CallOptions): Promise<Api.GetRevocationsCountResponse> {
    return this.#json({ ...options, method: 'GET', path: '/v1/revocations/count' });
  }

  exportRevocations(
    page: { cursor?: string; limit?: number } = {},
    options?: CallOptions,
  ): Promise<Api.GetRevocationsExportResponse> {
    const query = new URLSearchParams();
    if (page.cursor !== undefined) query.set('cursor', page.cursor);
    if (page.limit !== undefined) query.set('limit', String(page.limit));
    return this.#json({ ...options, method: 'GET', path: `/v1/admin/revocations/export?${query.toString()}` });
  }

  importRevocations(
    request: Api.RevocationsImportRequest,
    options?: CallOptions,
  ): Promise<Api.RevocationsImportResponse> {
    return this.#post('/v1/admin/revocations/import', request, options);
  }

  redact(request: Api.RedactRequest, options?: CallOptions): Promise<Api.RedactResponse> {
    return this.#post('/v1/redact', request, options);
  }

  /** Rehydrate, in the redact dialect. */
  unredact(request: Api.RedactRehydrateRequest, options?: CallOptions): Promise<Api.RedactRehydrateResponse> {
    return this.#post('/v1/rehydrate', request, options);
  }

  redactStream(request: Api.RedactStreamRequest, options?: CallOptions): AsyncGenerator<RedactEvent> {
    const call: Call = {
      ...options,
      method: 'POST',
      path: '/v1/redact/stream',
      body: JSON.stringify(request),
      once: true,
    };
    return this.#transport.events(call) as AsyncGenerator<RedactEvent>;
  }

  getSession(id: string, options?: CallOptions): Promise<Api.GetSessionsResponse> {
    return this.#json({ ...options, method: 'GET', path: `/v1/sessions/${encodeURIComponent(id)}` });
  }

  deleteSession(id: string, options?: CallOptions): Promise<void> {
    return this.#delete(`/v1/sessions/${encodeURIComponent(id)}`, options);
  }

  listPolicies(options?: CallOptions): Promise<Api.GetPoliciesResponse> {
    return this.#json({ ...options, method: 'GET', path: '/v1/policies' });
  }

  evaluatePolicy(request: Api.EvaluatePolicyRequest, options?: CallOptions): Promise<Api.EvaluatePolicyResponse> {
    return this.#post('/v1/evaluate-policy', request, options);
  }

  validatePolicy(request: Api.PolicyValidateRequest, options?: CallOptions): Promise<Api.PolicyValidateResponse> {
    return this.#post('/v1/admin/policy/validate', request, options);
  }

  draftTransform(request: Api.DraftTransformRequest, options?: CallOptions): Promise<Api.DraftTransformResponse> {
    return this.#post('/v1/draft/transform', request, options);
  }

  draftTransformFile(
    file: FileInput,
    fields: Api.DraftTransformFields,
    options?: CallOptions,
  ): Promise<Api.DraftTransformResponse> {
    return this.#json({ ...options, method: 'POST', path: '/v1/draft/transform', body: formOf(file, fields) });
  }

  draftRehydrate(request: Api.DraftRehydrateRequest, options?: CallOptions): Promise<Api.DraftRehydrateResponse> {
    return this.#post('/v1/draft/rehydrate', request, options);
  }

  /** Also gives the report of an unhealthy server. */
  health(options?: CallOptions): Promise<Api.GetHealthResponse> {
    return this.#json({ ...options, method: 'GET', path: '/v1/health', accepts: 503 });
  }

  capabilities(options?: CallOptions): Promise<Api.GetCapabilitiesResponse> {
    return this.#json({ ...options, method: 'GET', path: '/v1/capabilities' });
  }

  diagnostics(options?: CallOptions): Promise<Api.GetDiagnosticsResponse> {
    return this.#json({ ...options, method: 'GET', path: '/v1/diagnostics' });
  }

  metrics(options?: CallOptions): Promise<string> {
    return this.#transport.send({ ...options, method: 'GET', path: '/metrics' }, (reply) => reply.text());
  }

  openapi(options?: CallOptions): Promise<Record<string, unknown>> {
    return this.#json({ ...options, method: 'GET', path: '/openapi.json' });
  }

  #post<Reply>(path: string, request: object, options?: Partial<Call>): Promise<Reply> {
    return this.#json({ ...options, method: 'POST', path, body: JSON.stringify(request) });
  }

  async #delete(path: string, options?: CallOptions): Promise<void> {
    await this.#transport.send({ ...options, method: 'DELETE', path, once: true }, (reply) => reply.text());
  }

  #json<Reply>(call: Call): Promise<Reply> {
    return this.#transport.send(call, async (response) => {
      const json = await response.text();
      const body = parseObject(json);
      if (!response.ok && !body?.components) throw readError(json, response);
      if (!body) throw unexpectedReply('The reply is not JSON. Check baseUrl.', response.status);
      return body as Reply;
    });
  }
}
