import { Module } from '@nestjs/common';
import { Sessions } from '../../../engine/session/sessions';
import { Transformer } from '../../../engine/transform/transformer';
import { LIMITS } from '../../config/config.module';
import { ErrorReplies } from '../../http/error-reply';
import { provideNamed } from '../../injection';
import { isRedactPath, REDACT_ERRORS } from '../../peyeeye/error-format';
import { Redactor } from '../../peyeeye/redactor';
import { RehydrateModule } from '../rehydrate/rehydrate.module';
import { SessionModule } from '../session/session.module';
import { TransformModule } from '../transform/transform.module';
import { RedactController } from './peyeeye.controller';

@Module({
  imports: [SessionModule, TransformModule, RehydrateModule],
  controllers: [RedactController],
  providers: [
    provideNamed(
      Redactor,
      { transformer: Transformer, sessions: Sessions, limits: LIMITS },
      (parts) => new Redactor(parts),
    ),
  ],
})
export class PeyeeyeModule {
  constructor(errors: ErrorReplies) {
    errors.formatUnrouted((url, isUndecodable) => (isUndecodable && isRedactPath(url) ? REDACT_ERRORS : undefined));
  }
}
