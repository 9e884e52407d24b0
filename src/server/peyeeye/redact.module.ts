import { Module } from '@nestjs/common';
import { Engine } from '../../engine/engine';
import { RedactSessions } from './redact-sessions';
import { RedactController } from './redact.controller';
import { Redactor } from './redactor';

@Module({
  controllers: [RedactController],
  providers: [Redactor, RedactSessions].map((Part) => ({
    provide: Part,
    inject: [Engine],
    useFactory: (engine: Engine) => new Part(engine),
  })),
  exports: [RedactSessions],
})
export class RedactModule {}
