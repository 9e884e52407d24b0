import { Body, Controller, Param } from '@nestjs/common';
import type { Caller } from '../../common/caller';
import { CurrentCaller, Route } from '../http/route';
import { Services } from '../services';
import { builtinList } from './builtin-list';
import {
  EntityChange,
  EntityList,
  EntityReply,
  EntityRequest,
  TemplateList,
  TestReply,
  TestRequest,
} from './entities.schema';
import { EntityEditor } from './entity-editor';
import { replyOf } from './entity-record';
import { TEMPLATES } from './templates';
import { tryPattern } from './try-pattern';

const READING = { scope: 'detect', dialect: 'redact' } as const;
const WRITING = { scope: 'policy', dialect: 'redact' } as const;

@Controller()
export class CustomEntitiesController {
  constructor(
    private readonly services: Services,
    private readonly editor: EntityEditor,
  ) {}

  @Route('GET', '/v1/entities', {
    ...READING,
    summary: "The built-in types and the tenant's stored entities.",
    response: EntityList,
  })
  list(@CurrentCaller() { tenant }: Caller): EntityList {
    return { builtin: builtinList(), custom: this.services.storedEntities.recordsOf(tenant).map(replyOf) };
  }

  @Route('GET', '/v1/entities/templates', { ...READING, summary: 'Patterns to start from.', response: TemplateList })
  templates(): TemplateList {
    return { templates: [...TEMPLATES] };
  }

  @Route('POST', '/v1/entities/test', {
    ...READING,
    summary: 'Try a pattern on a text.',
    request: TestRequest,
    response: TestReply,
  })
  test(@Body() body: unknown): TestReply {
    return tryPattern(body);
  }

  @Route('POST', '/v1/entities', {
    ...WRITING,
    summary: 'Store an entity, in place of any with its id.',
    request: EntityRequest,
    response: EntityReply,
  })
  upsert(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<EntityReply> {
    return this.editor.upsert(caller, body);
  }

  @Route('PATCH', '/v1/entities/:id', {
    ...WRITING,
    summary: 'Change some fields of a stored entity.',
    request: EntityChange,
    response: EntityReply,
  })
  patch(@CurrentCaller() caller: Caller, @Param('id') id: string, @Body() body: unknown): Promise<EntityReply> {
    return this.editor.patch(caller, id, body);
  }

  @Route('DELETE', '/v1/entities/:id', { ...WRITING, summary: 'Delete a stored entity.', status: 204 })
  remove(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<void> {
    return this.editor.remove(caller, id);
  }
}
