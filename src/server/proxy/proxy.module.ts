import { Module, type OnApplicationShutdown } from '@nestjs/common';
import { Files } from '../../engine/files/files';
import { PolicyAccess } from '../../engine/policy/policy-access';
import { Rehydrator } from '../../engine/rehydrate/rehydrator';
import { Transformer } from '../../engine/transform/transformer';
import { FilesModule } from '../api/files/files.module';
import { PolicyModule } from '../api/policy/policy.module';
import { RehydrateModule } from '../api/rehydrate/rehydrate.module';
import { TransformModule } from '../api/transform/transform.module';
import { SETTINGS } from '../config/config.module';
import type { Settings } from '../config/settings';
import { ErrorReplies } from '../http/error-reply';
import { provideFactory } from '../injection';
import { PROVIDERS } from '../providers';
import type { Provider } from '../providers/provider';
import { Upstream } from '../providers/upstream/upstream';
import type { Database } from '../storage/database';
import { DATABASE } from '../storage/storage.module';
import { Conversations } from './conversation/conversations';
import { SentHistories } from './conversation/history';
import { DatabaseProxyMemory } from './conversation/memory';
import { createSafeParts } from './conversation/safe-parts';
import { providerErrors } from './error-format';
import { ImageRedactor } from './image-redactor';
import { LlmProxy } from './proxy';
import { proxyController } from './proxy.controller';

function createProxy(
  { llm, proxy: settings = {}, limits, session }: Settings,
  database: Database,
  policies: PolicyAccess,
  transformer: Transformer,
  rehydrator: Rehydrator,
  files: Files,
): LlmProxy {
  const upstreams = new Map<Provider, Upstream>();
  for (const provider of PROVIDERS) {
    const given = llm?.[provider.name];
    if (given) upstreams.set(provider, new Upstream(provider, given, limits));
  }

  const ttlSeconds = Math.min(settings.ttl_seconds ?? session.ttl_seconds, session.max_ttl_seconds);
  const memory = new DatabaseProxyMemory(database, ttlSeconds);
  const safeParts = createSafeParts(limits.proxy_cache_bytes, ttlSeconds);
  const sent = new SentHistories(ttlSeconds);
  const conversations = new Conversations({ transformer, memory, safeParts, sent, limits }, ttlSeconds);
  const images = new ImageRedactor(files, limits.proxy_cache_bytes, ttlSeconds);
  return new LlmProxy({ upstreams, conversations, images, policies, rehydrator, settings, limits, key: database.key });
}

@Module({
  imports: [PolicyModule, TransformModule, RehydrateModule, FilesModule],
  controllers: PROVIDERS.map(proxyController),
  providers: [
    provideFactory(LlmProxy, [SETTINGS, DATABASE, PolicyAccess, Transformer, Rehydrator, Files], createProxy),
  ],
})
export class ProxyModule implements OnApplicationShutdown {
  constructor(
    private readonly proxy: LlmProxy,
    errors: ErrorReplies,
  ) {
    // Also for a path that is not served, such as one that lacks its `/v1`.
    errors.formatUnrouted((url) => {
      const provider = PROVIDERS.find(({ name }) => url.startsWith(`/proxy/${name}`));
      return provider && providerErrors(provider);
    });
  }

  onApplicationShutdown(): Promise<void> {
    return this.proxy.close();
  }
}
