import { Global, Module } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { ErrorReplies } from './error-reply';
import { RouteTable } from './openapi';

@Global()
@Module({
  providers: [ErrorReplies, { provide: APP_FILTER, useExisting: ErrorReplies }, RouteTable],
  exports: [ErrorReplies, RouteTable],
})
export class HttpModule {}
