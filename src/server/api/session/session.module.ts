import { Module } from '@nestjs/common';
import { SessionCipher } from '../../../engine/session/session-cipher';
import { Sessions } from '../../../engine/session/sessions';
import { SETTINGS } from '../../config/config.module';
import { provideFactory } from '../../injection';
import { SESSION_STORE } from '../../storage/storage.module';

@Module({
  providers: [
    provideFactory(Sessions, [SETTINGS, SESSION_STORE], ({ session, limits }, store) => {
      const { secrets, ttl_seconds: ttlSeconds, max_ttl_seconds: maxTtlSeconds } = session;
      return new Sessions({
        cipher: new SessionCipher(secrets),
        store,
        ttlSeconds,
        maxTtlSeconds,
        limits,
        now: Date.now,
      });
    }),
  ],
  exports: [Sessions],
})
export class SessionModule {}
