import { Body, Controller, Param } from '@nestjs/common';
import type { Caller } from '../../common';
import { CurrentCaller, Route } from '../http/route';
import { REDACT_ERRORS } from '../peyeeye/error-format';
import { builtinList } from './builtin-list';
import * as api from './entities.schema';
import { EntityEditor } from './entity-editor';
import { replyOf } from './entity-record';
import { StoredEntities } from './stored-entities';
import { TEMPLATES } from './templates';
import { tryPattern } from './try-pattern';

const READING = { scope: 'detect', errors: REDACT_ERRORS } as const;
const WRITING = { scope: 'policy', errors: REDACT_ERRORS } as const;

@Controller()
export class CustomEntitiesController {
  constructor(
    private readonly stored: StoredEntities,
    private readonly editor: EntityEditor,
  ) {}

  @Route('GET', '/v1/entities', {
    ...READING,
    summary: "The built-in types and the tenant's stored entities.",
    response: api.EntityList,
  })
  list(@CurrentCaller() { tenant }: Caller): api.EntityList {
    return { builtin: builtinList(), custom: this.stored.recordsOf(tenant).map(replyOf) };
  }

  @Route('GET', '/v1/entities/templates', {
    ...READING,
    summary: 'Patterns to start from.',
    response: api.TemplateList,
  })
  templates(): api.TemplateList {
    return { templates: [...TEMPLATES] };
  }

  @Route('POST', '/v1/entities/test', {
    ...READING,
    summary: 'Try a pattern on a text.',
    request: api.TestRequest,
    response: api.TestReply,
    example: { pattern: '#A-[0-9]{6}', text: 'Where is #A-884217?' },
  })
  test(@Body() body: unknown): api.TestReply {
    return tryPattern(body);
  }

  @Route('POST', '/v1/entities', {
    ...WRITING,
    summary: 'Store an entity, in place of any with its id.',
    request: api.EntityRequest,
    response: api.EntityReply,
    example: { id: 'order_ref', pattern: '#A-[0-9]{6}' },
  })
  upsert(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.EntityReply> {
    return this.editor.upsert(caller, body);
  }

  @Route('PATCH', '/v1/entities/:id', {
    ...WRITING,
    summary: 'Change some fields of a stored entity.',
    request: api.EntityChange,
    response: api.EntityReply,
    example: { enabled: false },
  })
  patch(@CurrentCaller() caller: Caller, @Param('id') id: string, @Body() body: unknown): Promise<api.EntityReply> {
    return this.editor.patch(caller, id, body);
  }

  @Route('DELETE', '/v1/entities/:id', { ...WRITING, summary: 'Delete a stored entity.', status: 204 })
  remove(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<void> {
    return this.editor.remove(caller, id);
  }
}
