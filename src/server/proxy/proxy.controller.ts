import { Controller, Param, Req, Res, type Type as Class } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { presentedCredential } from '../auth/credential';
import { ErrorReplies } from '../http/error-reply';
import { EventStream, whenClientLeaves } from '../http/event-stream';
import { Route, type RouteSpec } from '../http/route';
import type { Provider } from '../providers/provider';
import { providerErrors, ProvidersOwn } from './error-format';
import { KEY_HEADER } from './headers';
import { LlmProxy, type ProxyRequest, type StreamedResponse, type WholeResponse } from './proxy';
import { checkedModelId, checkedQuery } from './upstream-path';

/** The provider's request id takes the usual header, so ours gets one of its own. */
const withHeaders = (reply: FastifyReply, headers: WholeResponse['headers']): FastifyReply =>
  reply.headers(headers).header('x-coatcheck-request-id', reply.request.id);

function sendWhole(reply: FastifyReply, { status, headers, json }: WholeResponse): void {
  withHeaders(reply, headers).status(status).type('application/json; charset=utf-8').send(json);
}

async function sendStream(reply: FastifyReply, answer: StreamedResponse, errors: ErrorReplies): Promise<void> {
  const stream = new EventStream(withHeaders(reply, answer.headers));
  try {
    for await (const event of answer.events) await stream.send(event);
  } catch (cause) {
    if (!stream.signal.aborted) await stream.send(answer.failure(errors.report(cause, reply.request)));
  } finally {
    stream.end();
  }
}

/** The routes of one provider. */
export function proxyController(provider: Provider): Class {
  const { name, mount: base, endpoints, modelsPath: models } = provider;
  const spec = (summary: string): RouteSpec => ({
    scope: 'proxy',
    summary,
    response: ProvidersOwn,
    errors: providerErrors(provider),
    credential: (headers, { llm }) =>
      headers[KEY_HEADER]?.toString() ??
      (llm?.[name]?.api_key === undefined ? undefined : presentedCredential(headers)),
  });
  const requestTo = (path: string, reply: FastifyReply): ProxyRequest => {
    const { url, caller, credentialId, headers } = reply.request;
    return { provider, path: path + checkedQuery(url), caller, credentialId, headers, signal: whenClientLeaves(reply) };
  };
  const relaying: RouteSpec = {
    ...spec(`Calls ${name} with tokens, and restores its reply.`),
    request: ProvidersOwn,
    mayStream: true,
    idempotency: 'restores',
    example: (url) => endpoints[url.slice(base.length)]!.example,
  };

  @Controller(base)
  class ProxyController {
    constructor(
      private readonly proxy: LlmProxy,
      private readonly errors: ErrorReplies,
    ) {}

    @Route('POST', Object.keys(endpoints), relaying)
    async relay(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
      const path = request.routeOptions.url!.slice(base.length);
      const answer = await this.proxy.relay(requestTo(path, reply), endpoints[path]!, request.body);
      if ('events' in answer) await sendStream(reply, answer, this.errors);
      else sendWhole(reply, answer);
    }

    @Route('GET', [models, `${models}/:id`], spec(`The models of ${name}, or one of them.`))
    async list(@Res() reply: FastifyReply, @Param('id') id?: string): Promise<void> {
      const path = id === undefined ? models : `${models}/${checkedModelId(id)}`;
      sendWhole(reply, await this.proxy.list(requestTo(path, reply)));
    }
  }
  return ProxyController;
}
