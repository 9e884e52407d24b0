import { Module } from '@nestjs/common';
import { PolicyModule } from '../api/policy/policy.module';
import { AccessControl } from './access-control';

@Module({ imports: [PolicyModule], providers: [AccessControl] })
export class AuthModule {}
