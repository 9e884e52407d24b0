import { writeFileSync } from 'node:fs';
import { packageFile } from '../../src/common/package';
import { SettingsFile } from '../../src/server/config/settings.schema';

writeFileSync(packageFile('schemas', 'config.schema.json'), `${JSON.stringify(SettingsFile, null, 2)}\n`);
