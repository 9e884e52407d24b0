import { Inject, Module, Optional, type OnApplicationShutdown } from '@nestjs/common';
import { Services } from '../services';
import { Answerer } from './answer/answerer';
import { ChatModel } from './answer/chat-model';
import { Rag } from './rag';
import { RagController } from './rag.controller';

const MODEL = Symbol('the model that answers');

@Module({
  controllers: [RagController],
  providers: [
    {
      provide: Rag,
      inject: [Services],
      useFactory: ({ engine, database, revocations, telemetry, semantic }: Services): Rag =>
        new Rag({ engine, database, revocations, audit: telemetry.audit, semantic }),
    },
    {
      provide: MODEL,
      inject: [Services],
      useFactory: ({ settings }: Services): ChatModel | undefined => ChatModel.from(settings),
    },
    {
      provide: Answerer,
      inject: [Rag, Services, MODEL],
      useFactory: (rag: Rag, { engine }: Services, model?: ChatModel): Answerer =>
        new Answerer(rag, engine.rehydrator, engine.limits, model),
    },
  ],
  exports: [Rag],
})
export class RagModule implements OnApplicationShutdown {
  constructor(@Optional() @Inject(MODEL) private readonly model?: ChatModel) {}

  async onApplicationShutdown(): Promise<void> {
    await this.model?.close();
  }
}
