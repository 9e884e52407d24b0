import { Module } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { Services } from '../services';
import { CustomEntitiesController } from './custom-entities.controller';
import { EntityEditor } from './entity-editor';
import { CustomEntityRows } from './entity-rows';

@Module({
  controllers: [CustomEntitiesController],
  providers: [
    {
      provide: EntityEditor,
      inject: [Services],
      useFactory: ({ database, storedEntities, engine, telemetry }: Services): EntityEditor =>
        new EntityEditor(new CustomEntityRows(database), storedEntities, engine.limits, telemetry.audit),
    },
  ],
})
export class CustomEntitiesModule {
  constructor({ httpAdapter }: HttpAdapterHost, { storedEntities }: Services) {
    // A process that was too busy to poll must not serve a call with entities that another has changed since.
    httpAdapter.getInstance<FastifyInstance>().addHook('preHandler', (_request, _reply, done) => {
      const behind = storedEntities.catchUp();
      if (behind) void behind.then(() => done());
      else done();
    });
  }
}
