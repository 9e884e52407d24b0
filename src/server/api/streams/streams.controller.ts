import { Controller, Inject, Req, Res, type OnModuleDestroy } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { CoatcheckError } from '../../../common';
import { Rehydrator } from '../../../engine/rehydrate/rehydrator';
import type { StreamCall, StreamResponse } from '../../../engine/streams/stream-calls';
import * as streams from '../../../engine/streams/stream-calls';
import type { TextStream } from '../../../engine/streams/text-stream';
import { Transformer } from '../../../engine/transform/transformer';
import { SETTINGS } from '../../config/config.module';
import type { Settings } from '../../config/settings';
import { NdjsonUpload } from '../../http/body/ndjson-upload';
import { errorBody } from '../../http/error-format';
import { ErrorReplies } from '../../http/error-reply';
import { EventStream } from '../../http/event-stream';
import { Route } from '../../http/route';
import { textsOf } from './ndjson-texts';

/** How long before a shutdown cuts the connections the open streams are told. */
const LAST_WORD_MS = 500;

async function* responseTo(upload: NdjsonUpload, stream: TextStream): StreamResponse {
  for await (const text of textsOf(upload)) yield await stream.push(text);
  yield await stream.end();
  return stream.summary;
}

@Controller()
export class StreamsController implements OnModuleDestroy {
  private readonly uploads = new Set<NdjsonUpload>();

  constructor(
    private readonly transformer: Transformer,
    private readonly rehydrator: Rehydrator,
    private readonly errors: ErrorReplies,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  @Route('POST', '/v1/transform/stream', {
    scope: 'transform',
    summary: 'Transform, answered with events. Also takes application/x-ndjson: the options, then {"text"} lines.',
    request: streams.TransformStreamRequest,
    produces: 'text/event-stream',
    example: { input: 'Contact Julia Schneider at julia@firma.de' },
  })
  transform(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return this.serve(streams.transformCall(this.transformer), request, reply);
  }

  @Route('POST', '/v1/rehydrate/stream', {
    scope: 'rehydrate',
    summary: 'Rehydrate, answered with events. Also takes application/x-ndjson: the options, then {"text"} lines.',
    request: streams.RehydrateStreamRequest,
    produces: 'text/event-stream',
    example: { output: 'Dear {{person:p_001}}', session_id: '<session_id>' },
  })
  rehydrate(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return this.serve(streams.rehydrateCall(this.rehydrator, this.settings.limits), request, reply);
  }

  onModuleDestroy(): void {
    const endUploads = (): void => {
      const error = new CoatcheckError('GUARDAI_UNAVAILABLE', 'The server is shutting down.');
      for (const upload of this.uploads) upload.fail(error);
    };
    setTimeout(endUploads, Math.max(0, this.settings.shutdown_seconds * 1000 - LAST_WORD_MS)).unref();
  }

  private async serve(call: StreamCall, request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const { body, caller } = request;
    if (!(body instanceof NdjsonUpload)) return this.send(await call.whole(caller, body), request, reply);
    let stream: TextStream | undefined;
    this.uploads.add(body);
    try {
      stream = await call.open(caller, await body.next());
      await this.send(responseTo(body, stream), request, reply);
    } finally {
      stream?.abort();
      this.uploads.delete(body);
      body.close();
    }
  }

  private async send(answer: StreamResponse, request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const events = new EventStream(reply);
    const send = (event: string, data: object): Promise<void> => events.send({ event, data: JSON.stringify(data) });
    try {
      let step = await answer.next();
      for (; !step.done; step = await answer.next()) {
        if (step.value !== '') await send('chunk', { text: step.value });
        if (events.signal.aborted) return;
      }
      await send('done', step.value);
    } catch (cause) {
      await send('error', errorBody(this.errors.report(cause, request), request.id));
    } finally {
      events.end();
    }
  }
}
