import { Body, Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Caller } from '../../../common';
import { Files } from '../../../engine/files/files';
import * as api from '../../../engine/files/files.schema';
import { RehydrateOptions } from '../../../engine/rehydrate/rehydrate.schema';
import { TransformOptions } from '../../../engine/transform/transform.schema';
import { uploadOf } from '../../http/body/multipart-body';
import { CurrentCaller, Route } from '../../http/route';
import { inPartsIfLong } from './long-json';

@Controller()
export class FilesController {
  constructor(private readonly files: Files) {}

  @Route('POST', '/v1/transform/file', {
    scope: 'transform',
    summary: 'Swap the values in a file for tokens, and get the same kind of file back.',
    upload: api.TransformFileOptions,
    response: api.TransformFileResponse,
    example: { file: '@guests.csv' },
  })
  async transform(
    @CurrentCaller() caller: Caller,
    @Body() body: unknown,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<object> {
    return inPartsIfLong(await this.files.transform(caller, ...uploadOf(body)), reply);
  }

  @Route('POST', '/v1/rehydrate/file', {
    scope: 'rehydrate',
    summary: 'Give back the values in a file, as far as the policy allows.',
    upload: RehydrateOptions,
    response: api.RehydrateFileResponse,
    example: { file: '@reply.txt', session_id: '<session_id>' },
  })
  rehydrate(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.RehydrateFileResponse> {
    return this.files.rehydrate(caller, ...uploadOf(body));
  }

  @Route('POST', '/v1/transform/image', {
    scope: 'transform',
    summary: 'Read the text of an image, swap its values for tokens, and say where each is shown.',
    upload: TransformOptions,
    response: api.TransformImageResponse,
    example: { file: '@scan.png' },
  })
  transformImage(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.TransformImageResponse> {
    return this.files.transformImage(caller, ...uploadOf(body));
  }

  @Route('POST', '/v1/redact/image', {
    scope: 'transform',
    summary: 'Get an image back with solid boxes over its values, and no metadata.',
    upload: TransformOptions,
    produces: 'image/*',
    idempotency: 'retrieves',
    example: { file: '@scan.png' },
  })
  async redactImage(
    @CurrentCaller() caller: Caller,
    @Body() body: unknown,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Buffer> {
    const { bytes, mediaType } = await this.files.redactImage(caller, ...uploadOf(body));
    reply.type(mediaType);
    return bytes;
  }
}
