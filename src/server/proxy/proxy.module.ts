import { Inject, Module, type OnApplicationShutdown } from '@nestjs/common';
import { SettingsError } from '../../common/errors';
import { MOUNTS } from '../providers';
import type { ProviderName } from '../providers/provider';
import { Upstream } from '../providers/upstream/upstream';
import { Services } from '../services';
import { Conversations } from './conversation/conversations';
import { DatabaseProxyMemory } from './conversation/database-memory';
import { SentHistories } from './conversation/history';
import { createSafeParts } from './conversation/safe-parts';
import { ImageRedactor } from './image-redactor';
import { LlmProxy } from './proxy';
import { proxyController } from './proxy.controller';

function createProxy({ settings, engine, database }: Services): LlmProxy {
  const { llm, proxy = {}, limits, session } = settings;
  const { transformer, rehydrator, policyAccess: policies } = engine;
  const upstreams = new Map<ProviderName, Upstream>();
  for (const { provider } of MOUNTS) {
    const given = llm?.[provider];
    if (!given) continue;
    if (!URL.canParse(given.base_url)) throw new SettingsError(`llm.${provider}.base_url is not a valid URL.`);
    upstreams.set(provider, new Upstream(provider, given, limits));
  }
  const ttlSeconds = Math.min(proxy.ttl_seconds ?? session.ttl_seconds, session.max_ttl_seconds);
  const memory = new DatabaseProxyMemory(database, ttlSeconds);
  const safeParts = createSafeParts(limits.proxy_cache_bytes, ttlSeconds);
  const sent = new SentHistories(ttlSeconds);
  const conversations = new Conversations({ transformer, memory, safeParts, sent, limits }, ttlSeconds);
  const images = new ImageRedactor(engine.files, limits.proxy_cache_bytes, ttlSeconds);
  return new LlmProxy({
    upstreams,
    conversations,
    images,
    policies,
    rehydrator,
    settings: proxy,
    limits,
    key: database.key,
  });
}

@Module({
  controllers: MOUNTS.map(proxyController),
  providers: [{ provide: LlmProxy, useFactory: createProxy, inject: [Services] }],
})
export class ProxyModule implements OnApplicationShutdown {
  constructor(@Inject(LlmProxy) private readonly proxy: LlmProxy) {}

  onApplicationShutdown(): Promise<void> {
    return this.proxy.close();
  }
}
