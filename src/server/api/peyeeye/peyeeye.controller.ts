import { Body, Controller, Param, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Caller } from '../../../common';
import { NdjsonUpload } from '../../http/body/ndjson-upload';
import { EventStream } from '../../http/event-stream';
import { CurrentCaller, Route } from '../../http/route';
import { REDACT_ERRORS } from '../../peyeeye/error-format';
import { referenceOf } from '../../peyeeye/names';
import { RedactSessions } from '../../peyeeye/redact-sessions';
import { RedactRequest, RedactResponse, RedactStreamRequest, SessionInfo } from '../../peyeeye/redact.schema';
import { Redactor } from '../../peyeeye/redactor';

const DIALECT = { scope: 'transform', errors: REDACT_ERRORS, sessionNamed: referenceOf } as const;

@Controller()
export class RedactController {
  constructor(
    private readonly redactor: Redactor,
    private readonly sessions: RedactSessions,
  ) {}

  @Route('POST', '/v1/redact', {
    ...DIALECT,
    summary: 'Swap the values in a text, or a list of texts, for placeholders such as [PERSON_1].',
    request: RedactRequest,
    response: RedactResponse,
  })
  redact(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<RedactResponse> {
    return this.redactor.redact(caller, body);
  }

  @Route('POST', '/v1/redact/stream', {
    ...DIALECT,
    summary: 'Redact the chunks of one text, answered with the events session, redacted and done.',
    request: RedactStreamRequest,
    produces: 'text/event-stream',
    example: { chunks: ['Write to julia@', 'firma.de'] },
  })
  async stream(@CurrentCaller() caller: Caller, @Body() body: unknown, @Res() reply: FastifyReply): Promise<void> {
    if (body instanceof NdjsonUpload) body.close();
    const { session, chunks, chars } = await this.redactor.redactChunks(caller, body);
    const events = new EventStream(reply);
    const send = (event: string, data: object): Promise<void> => events.send({ event, data: JSON.stringify(data) });
    await send('session', session);
    for (const chunk of chunks) await send('redacted', chunk);
    await send('done', { chars });
    events.end();
  }

  @Route('GET', '/v1/sessions/:id', { ...DIALECT, summary: 'Describe a ses_ session.', response: SessionInfo })
  describe(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<SessionInfo> {
    return this.sessions.describe(caller, id);
  }

  @Route('DELETE', '/v1/sessions/:id', { ...DIALECT, summary: 'Erase a ses_ session and its values.', status: 204 })
  delete(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<void> {
    return this.sessions.delete(caller, id);
  }
}
