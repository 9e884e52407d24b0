import { Module, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { LIMITS, LOGGER } from '../config/config.module';
import { provideClass, provideFactory } from '../injection';
import { DATABASE } from '../storage/storage.module';
import { Audit } from '../telemetry/audit';
import { CustomEntitiesController } from './custom-entities.controller';
import { EntityEditor } from './entity-editor';
import { CustomEntityRows } from './entity-rows';
import { StoredEntities } from './stored-entities';

@Module({
  controllers: [CustomEntitiesController],
  providers: [
    provideClass(CustomEntityRows, [DATABASE]),
    provideFactory(StoredEntities, [CustomEntityRows, LOGGER], async (rows, log) => {
      const entities = new StoredEntities(rows, log);
      await entities.start();
      return entities;
    }),
    provideClass(EntityEditor, [CustomEntityRows, StoredEntities, LIMITS, Audit]),
  ],
  exports: [StoredEntities],
})
export class CustomEntitiesModule implements OnModuleInit, OnApplicationShutdown {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly entities: StoredEntities,
  ) {}

  onModuleInit(): void {
    // A process that was too busy to poll must not serve a call with entities that another has changed since.
    this.host.httpAdapter.getInstance<FastifyInstance>().addHook('preHandler', (_request, _reply, done) => {
      const behind = this.entities.catchUp();
      if (behind) void behind.then(() => done());
      else done();
    });
  }

  onApplicationShutdown(): void {
    this.entities.close();
  }
}
