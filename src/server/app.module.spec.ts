import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Test } from '@nestjs/testing';
import pino from 'pino';
import { removeFolder, tempFolder } from '../../test/support/folders';
import { UNRESTRICTED_CALLER } from '../common/caller';
import { regexDetector } from '../detection/builtin-detectors';
import { Detection } from '../detection/detection';
import { Batch } from '../engine/batch/batch';
import { BatchModule } from './api/batch/batch.module';
import { ConfigModule } from './config/config.module';
import { loadSettings } from './config/settings';
import { StorageModule } from './storage/storage.module';
import { TelemetryModule } from './telemetry/telemetry.module';

it('builds one feature from its module, around a provider that was swapped', async () => {
  const folder = tempFolder();
  const config = ConfigModule.forRoot(loadSettings({ COATCHECK_DATA_DIR: folder }), pino({ level: 'silent' }));
  const findsNothing = (id) => ({ ...regexDetector(), id, detect: (inputs) => inputs.map(() => []) });
  const blind = new Detection(['builtin-regex', 'builtin-ner'].map(findsNothing), 1000);
  const module = await Test.createTestingModule({ imports: [config, StorageModule, TelemetryModule, BatchModule] })
    .overrideProvider(Detection)
    .useValue(blind)
    .compile();
  const app = await module.createNestApplication(new FastifyAdapter()).init();
  try {
    const items = [{ input: 'Ask Julia Schneider at julia@firma.de' }];
    const { results } = await app.get(Batch).transform(UNRESTRICTED_CALLER, { items });
    expect(results).toMatchObject([{ safe_text: items[0].input }]);
  } finally {
    await app.close();
    removeFolder(folder);
  }
});
