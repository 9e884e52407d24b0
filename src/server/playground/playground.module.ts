import { Module } from '@nestjs/common';
import { DraftsController } from './drafts.controller';
import { PagesController } from './pages.controller';

@Module({ controllers: [PagesController, DraftsController] })
export class PlaygroundModule {}
