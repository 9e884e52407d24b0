import { Inject, Module, type OnApplicationShutdown } from '@nestjs/common';
import { Files } from '../../engine/files/files';
import { PolicyAccess } from '../../engine/policy/policy-access';
import { PolicyStore } from '../../engine/policy/policy-store';
import { Rehydrator } from '../../engine/rehydrate/rehydrator';
import { Sessions } from '../../engine/session/sessions';
import { Transformer } from '../../engine/transform/transformer';
import { FilesModule } from '../api/files/files.module';
import { PolicyModule } from '../api/policy/policy.module';
import { RehydrateModule } from '../api/rehydrate/rehydrate.module';
import { SessionModule } from '../api/session/session.module';
import { TransformModule } from '../api/transform/transform.module';
import { LIMITS, LOGGER, SETTINGS } from '../config/config.module';
import { provideClass, provideFactory, provideNamed, token } from '../injection';
import { RevocationStore } from '../storage/revocations/revocation-store';
import { DATABASE } from '../storage/storage.module';
import { Audit } from '../telemetry/audit';
import { Answerer } from './answer/answerer';
import { ChatModel } from './answer/chat-model';
import { Rag } from './rag';
import { RagController } from './rag.controller';
import { openSemanticIndex, type OpenSemanticIndex } from './vectors/open-semantic-index';

const SEMANTIC_INDEX = token<OpenSemanticIndex | undefined>('semantic index');
const CHAT_MODEL = token<ChatModel | undefined>('chat model');

@Module({
  imports: [PolicyModule, SessionModule, TransformModule, RehydrateModule, FilesModule],
  controllers: [RagController],
  providers: [
    provideFactory(SEMANTIC_INDEX, [SETTINGS, DATABASE, LOGGER], openSemanticIndex),
    provideFactory(CHAT_MODEL, [SETTINGS], (settings) => ChatModel.from(settings)),
    provideNamed(
      Rag,
      {
        ...{ transformer: Transformer, rehydrator: Rehydrator, files: Files, sessions: Sessions, limits: LIMITS },
        ...{ policies: PolicyStore, policyAccess: PolicyAccess },
        ...{ database: DATABASE, revocations: RevocationStore, audit: Audit, semantic: SEMANTIC_INDEX },
      },
      ({ database, revocations, audit, semantic, ...engine }) =>
        new Rag({ engine, database, revocations, audit, semantic }),
    ),
    provideClass(Answerer, [Rag, Rehydrator, LIMITS, CHAT_MODEL]),
  ],
})
export class RagModule implements OnApplicationShutdown {
  constructor(
    @Inject(SEMANTIC_INDEX) private readonly index?: OpenSemanticIndex,
    @Inject(CHAT_MODEL) private readonly model?: ChatModel,
  ) {}

  async onApplicationShutdown(): Promise<void> {
    this.index?.close();
    await this.model?.close();
  }
}
