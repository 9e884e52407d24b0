import { Body, Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Caller } from '../../common';
import { hasUpload, uploadOf } from '../http/body/multipart-body';
import { whenClientLeaves } from '../http/event-stream';
import { CurrentCaller, Route } from '../http/route';
import { Answerer } from './answer/answerer';
import { Rag } from './rag';
import * as api from './rag.schema';

@Controller()
export class RagController {
  constructor(
    private readonly rag: Rag,
    private readonly answerer: Answerer,
  ) {}

  @Route('POST', '/v1/rag/ingest', {
    scope: 'rag',
    summary: 'Protect a document, cut it into chunks and index them. The same document_id replaces it.',
    request: api.IngestRequest,
    upload: api.IngestOptions,
    response: api.IngestResponse,
  })
  ingest(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.IngestResponse> {
    return hasUpload(body) ? this.rag.ingestFile(caller, ...uploadOf(body)) : this.rag.ingest(caller, body);
  }

  @Route('POST', '/v1/rag/query', {
    scope: 'rag',
    summary: 'Find the chunks that fit a question, with a session for their tokens.',
    idempotency: 'retrieves',
    request: api.QueryRequest,
    response: api.QueryResponse,
    example: { collection: 'tickets', query: 'Who was charged twice?' },
  })
  query(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.QueryResponse> {
    return this.rag.query(caller, body);
  }

  @Route('POST', '/v1/rag/context', {
    scope: 'rag',
    summary: 'Make numbered sources for a prompt, from a question or from chunk ids.',
    idempotency: 'retrieves',
    request: api.ContextRequest,
    response: api.ContextResponse,
    example: { collection: 'tickets', query: 'Who was charged twice?' },
  })
  context(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.ContextResponse> {
    return this.answerer.context(caller, body);
  }

  @Route('POST', '/v1/rag/answer', {
    scope: 'rag',
    alsoNeeds: 'rehydrate',
    summary: "Have the configured model answer from safe text, or take your own model's reply; then restore it.",
    request: api.AnswerRequest,
    response: api.AnswerResponse,
    example: { output: 'Dear {{person:p_001}}', session_id: '<session_id>' },
  })
  answer(
    @CurrentCaller() caller: Caller,
    @Body() body: unknown,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<api.AnswerResponse> {
    return this.answerer.answer(caller, body, whenClientLeaves(reply));
  }

  @Route('POST', '/v1/rag/delete', {
    scope: 'rag',
    summary: 'Remove documents, and the values that no other document uses.',
    request: api.DeleteRequest,
    response: api.DeleteResponse,
    example: { collection: 'tickets', document_id: 't-1' },
  })
  delete(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.DeleteResponse> {
    return this.rag.delete(caller, body);
  }

  @Route('POST', '/v1/rag/erase', {
    scope: 'rag',
    alsoNeeds: 'revoke',
    summary: 'Revoke a value and take it out of every collection. The reply is a receipt.',
    request: api.EraseRequest,
    response: api.EraseResponse,
    example: { entity_type: 'email', value: 'ada@example.com', dry_run: true },
  })
  erase(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.EraseResponse> {
    return this.rag.erase(caller, body);
  }

  @Route('GET', '/v1/rag/collections', {
    scope: 'rag',
    summary: "List the tenant's collections, with their policies and counts.",
    response: api.CollectionsResponse,
  })
  collections(@CurrentCaller() caller: Caller): Promise<api.CollectionsResponse> {
    return this.rag.collections(caller);
  }
}
